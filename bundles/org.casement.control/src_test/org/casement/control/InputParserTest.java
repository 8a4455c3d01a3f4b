package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.casement.platform.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputParserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "move 1 2",
        "down 1 2 0 0",
        "down 1 2 4 0",
        "wheel 1 2 1 0",
        "down -1 2 1 0",
        "key PowerOff 0",
        "key u3 0",
        "key ud800 0",
        "key uffffff 0",
        "key F13 0",
        "key Shift 0",
        "keydown PowerOff 0",
        "keyup u77",
        "heldu77",
        "paste 1 0 Enter 0",
        "paste 9999999999 0 u76 2"
      })
  void malformedLinesAndSpecialKeysAreIgnored(String line) {
    assertThat(InputParser.parse(line)).isEmpty();
  }

  @Test
  void aPositionPastTheEdgeIsClamped() {
    assertThat(InputParser.parse("down 99999 2 3 1"))
        .contains(new Input.Pointer(Input.Motion.DOWN, 65_535, 2, 3, Input.SHIFT));
  }

  @Test
  void aModifierKeyIsDownInItsOwnPress() {
    assertThat(InputParser.parse("keydown Alt 1"))
        .contains(new Input.KeyDown(new Input.Key(Input.KeyDown.ALT_KEY, Input.ALT | Input.SHIFT)));
  }

  @Test
  void aKeepAliveSkipsNamesThatItDoesNotKnow() {
    assertThat(InputParser.parse("held Shift u77 Later 1 9"))
        .contains(new InputParser.Held(Set.of(Input.KeyDown.SHIFT_KEY, (int) 'w'), Set.of(1)));
  }
}
