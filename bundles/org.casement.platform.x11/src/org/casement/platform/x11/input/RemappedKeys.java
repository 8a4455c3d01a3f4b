package org.casement.platform.x11.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * Tracks the unused keycodes that are mapped to characters which the presenter's layout lacks.
 * Times are in milliseconds.
 */
final class RemappedKeys {
  /**
   * How long a key keeps its mapping after each use. A program looks up the mapping only when it
   * processes the key event, and X11 does not report when that is, so this must exceed a busy
   * program's lag.
   */
  static final long HOLD_MILLIS = 2_000;

  private record Mapping(int keycode, long usedAt) {}

  /** Ordered from the least to the most recently used. */
  private final Map<Integer, Mapping> byKeysym = new LinkedHashMap<>();

  Optional<Integer> keyFor(int keysym) {
    return Optional.ofNullable(byKeysym.get(keysym)).map(Mapping::keycode);
  }

  List<Integer> keys() {
    return byKeysym.values().stream().map(Mapping::keycode).toList();
  }

  /** Returns a keycode that has been idle for long enough to be mapped to another character. */
  Optional<Integer> reusableKey(long now) {
    return byKeysym.values().stream()
        .findFirst()
        .filter(oldest -> now - oldest.usedAt >= HOLD_MILLIS)
        .map(Mapping::keycode);
  }

  Optional<Long> lastUse() {
    return byKeysym.values().stream().map(Mapping::usedAt).reduce((earlier, later) -> later);
  }

  void use(int keycode, int keysym, long now) {
    byKeysym.values().removeIf(mapping -> mapping.keycode == keycode);
    byKeysym.put(keysym, new Mapping(keycode, now));
  }

  /** Forgets the mappings that a change of layout has removed or overwritten. */
  void retainValid(BiPredicate<Integer, Integer> keyProducesKeysym) {
    byKeysym
        .entrySet()
        .removeIf(mapping -> !keyProducesKeysym.test(mapping.getValue().keycode, mapping.getKey()));
  }
}
