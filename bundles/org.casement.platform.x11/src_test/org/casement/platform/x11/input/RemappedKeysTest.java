package org.casement.platform.x11.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemappedKeysTest {
  private final RemappedKeys remapped = new RemappedKeys();

  @Test
  void theLeastRecentlyUsedKeyIsReusedAfterTheHoldTime() {
    remapped.use(100, 'a', 0);
    remapped.use(101, 'b', 10);
    remapped.use(100, 'a', 20);
    assertThat(remapped.reusableKey(RemappedKeys.HOLD_MILLIS + 9)).isEmpty();
    assertThat(remapped.reusableKey(RemappedKeys.HOLD_MILLIS + 10)).contains(101);
    assertThat(remapped.lastUse()).contains(20L);
  }

  @Test
  void aMappingThatALayoutChangeRemovedIsForgotten() {
    remapped.use(100, 'a', 0);
    remapped.use(101, 'b', 0);
    remapped.retainValid((keycode, keysym) -> keycode == 101 && keysym == 'b');
    assertThat(remapped.keyFor('a')).isEmpty();
    assertThat(remapped.keys()).containsExactly(101);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aProgramThatLagsByASecondAndAHalfReadsWhatWasTyped(long seed) {
    record Press(long at, int keysym) {}
    var random = new Random(seed);
    Map<Integer, Press> last = new HashMap<>();
    int changes = 0;
    for (long now = 0; now < 60_000; now += random.nextInt(100)) {
      int keysym = random.nextInt(30);
      Optional<Integer> key = remapped.keyFor(keysym);
      if (key.isEmpty()) {
        key = last.size() < 5 ? Optional.of(last.size()) : remapped.reusableKey(now);
      }
      if (key.isPresent()) {
        remapped.use(key.get(), keysym, now);
        Press before = last.put(key.get(), new Press(now, keysym));
        if (before != null && before.keysym != keysym) {
          assertThat(now - before.at).isGreaterThan(1_500);
          changes++;
        }
      }
    }
    assertThat(changes).isGreaterThan(20);
  }
}
