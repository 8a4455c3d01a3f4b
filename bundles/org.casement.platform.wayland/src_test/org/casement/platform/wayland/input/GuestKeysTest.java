package org.casement.platform.wayland.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.casement.platform.Input;
import org.casement.platform.wayland.dbus.BusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuestKeysTest {
  /** These two characters stand for Shift and Ctrl. */
  private static final Map<Character, Integer> MODIFIERS =
      Map.of('^', Input.KeyDown.SHIFT_KEY, '~', Input.KeyDown.CONTROL_KEY);

  private final List<String> sent = new ArrayList<>();
  private final GuestKeys keys =
      new GuestKeys((keysym, down) -> sent.add((down ? "+" : "-") + nameOf(keysym)));

  /** A step is + (down), - (up), * (tap) or m (move), a key, and the modifiers. */
  @ParameterizedTest
  @CsvSource({
    "+w0 +d0 +d0 m_0 -w0 -d0 -d0, +w +d -w -d",
    "+w0 +^1 +W1 +w1 -^0 -w0, +w +^ -^ -w",
    "+^1 +H1 -^0 +e0 -H0 -e0, +^ +h -^ +e -h -e",
    "+^1 +(1 -^0 +e0 -(0, +^ -^ +( -( +e",
    "+^1 +11 m_1 +11 -11, +^ -^ +1 -1 +^",
    "+W0 -W0, +^ +w -w -^",
    "+~2 m_2 m_0 m_2, +~ -~",
    "+c2 m_2 -c0, +~ +c -c -~",
    "+w0 *w0 -w0 *A1, +w -w +w -w +A -A"
  })
  void theCompositorGetsEachKeyOnceWithTheModifiersThatItNeeds(String steps, String events)
      throws BusException {
    for (String step : steps.split(" ", -1)) {
      perform(step);
    }
    assertThat(String.join(" ", sent)).isEqualTo(events);
  }

  @Test
  void noKeyIsPressedTwiceOrLeftDown() throws BusException {
    var random = new Random(20);
    for (int step = 0; step < 5_000; step++) {
      perform(
          "%c%c%d"
              .formatted(
                  "++-m".charAt(random.nextInt(4)),
                  "wWd1!^~".charAt(random.nextInt(7)),
                  random.nextInt(4)));
    }
    keys.releaseAll();
    Set<Character> down = new HashSet<>();
    for (String event : sent) {
      char key = event.charAt(1);
      assertThat(event.startsWith("+") ? down.add(key) : down.remove(key)).isTrue();
    }
    assertThat(sent).hasSizeGreaterThan(1_000);
    assertThat(down).isEmpty();
  }

  private void perform(String step) throws BusException {
    var key =
        new Input.Key(
            MODIFIERS.getOrDefault(step.charAt(1), (int) step.charAt(1)), step.charAt(2) - '0');
    switch (step.charAt(0)) {
      case '+' -> {
        keys.follow(new Input.KeyDown(key));
        keys.press(key);
      }
      case '*' -> {
        keys.follow(key);
        keys.tap(key);
      }
      case '-' -> keys.follow(new Input.KeyUp(key.keysym(), key.modifiers()));
      default -> keys.follow(new Input.Pointer(Input.Motion.MOVE, 0, 0, 0, key.modifiers()));
    }
  }

  private static char nameOf(int keysym) {
    return MODIFIERS.keySet().stream()
        .filter(name -> MODIFIERS.get(name) == keysym)
        .findFirst()
        .orElse((char) keysym);
  }
}
