package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.platform.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        "key F13 0"
      })
  void malformedLinesAndSpecialKeysAreIgnored(String line) {
    assertThat(InputParser.parse(line)).isEmpty();
  }

  @Test
  void aPositionPastTheEdgeIsClamped() {
    assertThat(InputParser.parse("down 99999 2 3 1"))
        .contains(new Input.Pointer(Input.Motion.DOWN, 65_535, 2, 3, Input.SHIFT));
  }

  @ParameterizedTest
  @CsvSource({
    "u63 2, false, false",
    "u66 4, false, false",
    "Tab 1, false, false",
    "Tab 4, true, false",
    "F4 4, true, false",
    "u64 8, true, false",
    "u74 6, true, false",
    "ArrowLeft 6, true, false",
    "F2 6, true, true",
    "Backspace 6, true, true",
    "Delete 6, true, true",
    "End 6, true, true"
  })
  void desktopShortcutsAreReserved(String key, boolean fromWindow, boolean fromScreen) {
    Input parsed = InputParser.parse("key " + key).orElseThrow();
    assertThat(InputPolicy.allowed(parsed, true).isEmpty()).isEqualTo(fromWindow);
    assertThat(InputPolicy.allowed(parsed, false).isEmpty()).isEqualTo(fromScreen);
  }

  @ParameterizedTest
  @CsvSource({"true, 3", "false, 15"})
  void aClickKeepsAltAndSuperOnlyIfAllIsShared(boolean confined, int modifiers) {
    assertThat(InputPolicy.allowed(InputParser.parse("down 1 2 1 15").orElseThrow(), confined))
        .contains(new Input.Pointer(Input.Motion.DOWN, 1, 2, 1, modifiers));
  }
}
