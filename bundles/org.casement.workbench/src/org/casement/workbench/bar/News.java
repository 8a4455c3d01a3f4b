package org.casement.workbench.bar;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Tells which of the things that last, such as recordings, have only just begun. */
final class News<T> {
  /** How long something counts as news. */
  static final long MILLIS = 12_000;

  private final Map<T, Long> began = new HashMap<>();

  /** Takes in what there is now. Something that ends and comes back is news again. */
  void update(Collection<T> present, long now) {
    began.keySet().retainAll(present);
    present.forEach(each -> began.putIfAbsent(each, now));
  }

  boolean includes(T thing, long now) {
    Long since = began.get(thing);
    return since != null && now - since < MILLIS;
  }
}
