package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputQueueTest {
  private final FakeDesktop desktop = new FakeDesktop();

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
    for (String verb : new String[] {"key ", "keydown "}) {
      for (boolean confined : new boolean[] {true, false}) {
        var fresh = new FakeDesktop();
        fresh.confined = confined;
        fresh.receive(verb + key);
        assertThat(fresh.events).hasSize((confined ? fromWindow : fromScreen) ? 0 : 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, down 1 2 1 15, down 1 3",
    "false, down 1 2 1 15, down 1 15",
    "true, keydown Meta 8;keyup Meta 0, -Meta 0",
    "false, keydown Meta 8;keyup Meta 0, +Meta 8;-Meta 0",
    "true, keydown Alt 4;keydown Tab 4;move 1 2 0 4, move 0 0",
    "true, keydown Alt 4;keydown u66 4;keyup u66 4, +f 4;-f 0",
    "true, keydown Tab 0;keydown u66 4, +Tab 0;-Tab 0;+f 4",
    "false, keydown F2 0;keydown Control 2;keydown Alt 6, +F2 0;+Control 2;-F2 0;+Alt 6",
    "false, keydown F2 0;down 1 2 1 6, +F2 0;-F2 0;down 1 6",
    "false, keydown u76 0;keydown Control 2, +v 0;-v 0;+Control 2",
    "true, keydown u77 0;keydown Shift 1;keydown u57 1, +w 0;+Shift 1;+W 1",
    "true, keydown Control 2;move 1 2 0 2, +Control 2;move 0 2",
    "false, move 1 2 0 2;keyup u61 2, move 0 0;-a 0",
    "true, down 1 2 1 1;move 3 4 0 0;up 3 4 1 1, down 1 1;move 0 1;up 1 1",
    "true, keydown u77 0;keydown u61 0;held u61, +w 0;+a 0;-w 0",
    "true, down 1 2 1 0;held 1;held, down 1 0;up 1 0"
  })
  void heldKeysKeepToThePolicy(boolean confined, String lines, String expected) {
    desktop.confined = confined;
    desktop.receive(lines.split(";", 0));

    assertThat(String.join(";", desktop.events)).isEqualTo(expected);
  }

  @Test
  void anInjectorThatHoldsNoKeysGetsWholePresses() {
    desktop.holds = false;
    desktop.receive("keydown Shift 1", "keydown u57 1", "keydown u57 1", "keyup u57 1");

    assertThat(desktop.events).containsExactly("W 1", "W 1");
  }

  @Test
  void whatIsHeldLastsAsLongAsItsKeepAlives() {
    desktop.receive("keydown Shift 1", "keydown u57 1", "down 1 2 1 1");
    for (int i = 0; i < 5; i++) {
      desktop.receive("held Shift u57 1");
      desktop.pass(HeldInput.TIMEOUT_MILLIS - 10);
    }
    assertThat(desktop.down).hasSize(3);

    desktop.receive("move 5 5 0 1");
    desktop.pass(10);

    assertThat(desktop.events).endsWith("up 1 1", "-W 1", "-Shift 0");
  }

  @Test
  void aGuestOfVersionOneMayRestInADrag() {
    desktop.receive("down 1 2 1 0");
    desktop.pass(10 * HeldInput.TIMEOUT_MILLIS);

    assertThat(desktop.down).containsExactly(1);
  }

  @Test
  void onlySoManyKeysAreHeld() {
    IntStream.range(0x100, 0x200).forEach(key -> desktop.receive("keydown u%x 0".formatted(key)));

    assertThat(desktop.events).hasSize(0x100);
    assertThat(desktop.down).hasSize(HeldInput.MOST_KEYS);
  }

  @Test
  void noSequenceOfInputBreaksThePolicyOrSticks() {
    for (int seed = 0; seed < 500; seed++) {
      byte[] input = new byte[400];
      new Random(seed).nextBytes(input);
      InputFuzzer.fuzzerTestOneInput(input);
    }
  }
}
