package org.casement.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Which keys stand in for characters that the layout lacks. Times are in milliseconds. */
final class Loans {
  /**
   * A program looks a key up only when it gets to it, and X does not tell when it has. So a key
   * keeps its meaning for longer than a busy program lags.
   */
  static final long HOLD_MILLIS = 2_000;

  private record Loan(int keycode, long usedAt) {}

  /** The one that was used longest ago comes first. */
  private final Map<Integer, Loan> byKeysym = new LinkedHashMap<>();

  Optional<Integer> keyFor(int keysym) {
    return Optional.ofNullable(byKeysym.get(keysym)).map(Loan::keycode);
  }

  List<Integer> keys() {
    return byKeysym.values().stream().map(Loan::keycode).toList();
  }

  /** A key that may get another meaning by now. */
  Optional<Integer> rested(long now) {
    return byKeysym.values().stream()
        .findFirst()
        .filter(oldest -> now - oldest.usedAt >= HOLD_MILLIS)
        .map(Loan::keycode);
  }

  Optional<Long> lastUse() {
    return byKeysym.values().stream().map(Loan::usedAt).reduce((earlier, later) -> later);
  }

  void use(int keycode, int keysym, long now) {
    byKeysym.values().removeIf(loan -> loan.keycode == keycode);
    byKeysym.put(keysym, new Loan(keycode, now));
  }

  /** A change of layout wipes borrowed keys, or gives them a meaning of its own. */
  void keepOnly(BiPredicate<Integer, Integer> keyGivesKeysym) {
    byKeysym
        .entrySet()
        .removeIf(loan -> !keyGivesKeysym.test(loan.getValue().keycode, loan.getKey()));
  }
}
