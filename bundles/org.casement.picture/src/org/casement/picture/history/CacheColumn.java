package org.casement.picture.history;

import java.util.ArrayList;
import java.util.List;

/**
 * The publisher's index of one ring of the viewer's cache. It holds a hash of each row, and no
 * pixels. A row's <i>age</i> is its distance from the ring's end: 1 for the newest.
 */
final class CacheColumn {
  /**
   * Consecutive rows of a {@link Strip} that the ring holds consecutively.
   *
   * @param age the age of the first of them
   */
  record Match(int y, int rows, int age) {
    int bottom() {
      return y + rows;
    }
  }

  private final long[] hashes;
  private final boolean[] rough;

  /** For each bucket of hashes, the ring's latest row with such a hash. */
  private final char[] buckets;

  private int end;

  CacheColumn(int capacity) {
    hashes = new long[capacity];
    rough = new boolean[capacity];
    buckets = new char[Integer.highestOneBit(Math.max(1, capacity)) * 4];
  }

  /** Returns the matches from the top down. They do not overlap. */
  List<Match> find(Strip strip) {
    List<Match> matches = new ArrayList<>();
    for (int y = strip.top(); y < strip.bottom(); y++) {
      long hash = strip.hash(y);
      int row = buckets[bucket(hash)];
      if (Strip.detail(hash) == 0 || hashes[row] != hash) {
        continue;
      }
      int age = Math.floorMod(end - row - 1, hashes.length) + 1;
      int top = y;
      int bottom = y + 1;
      while (top > strip.top() && holds(age + y - top + 1, strip.hash(top - 1))) {
        top--;
      }
      while (bottom < strip.bottom() && holds(age + y - bottom, strip.hash(bottom))) {
        bottom++;
      }
      // A common row may lead to a short match elsewhere, which a longer one then replaces.
      while (!matches.isEmpty() && matches.get(matches.size() - 1).y >= top) {
        matches.remove(matches.size() - 1);
      }
      top = matches.isEmpty() ? top : Math.max(top, matches.get(matches.size() - 1).bottom());
      matches.add(new Match(top, bottom - top, age + y - top));
      y = bottom - 1;
    }
    return matches;
  }

  /** Returns whether the viewer's copy of the row differs from the pixels that were hashed. */
  boolean isRough(int age) {
    return rough[row(age)];
  }

  void setExact(int age) {
    rough[row(age)] = false;
  }

  void append(long hash, boolean isRough) {
    hashes[end] = hash;
    rough[end] = isRough;
    buckets[bucket(hash)] = (char) end;
    end = (end + 1) % hashes.length;
  }

  private boolean holds(int age, long hash) {
    return age >= 1 && age <= hashes.length && hashes[row(age)] == hash;
  }

  private int row(int age) {
    return end >= age ? end - age : end - age + hashes.length;
  }

  private int bucket(long hash) {
    return (int) (hash >>> 40) & (buckets.length - 1);
  }
}
