package org.casement.picture.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;
import org.casement.picture.codec.CacheCopy;
import org.casement.picture.history.CacheColumn.Match;
import org.casement.picture.history.ViewerPixels.State;

/**
 * Decides what one viewer keeps in its cache and what it recalls. Rows are recalled only where they
 * equal the current picture, so the cache can bring back nothing that is hidden by now.
 */
final class CacheIndex {
  /** A copy with less detail than this costs more bytes than sending its pixels again. */
  private static final int MIN_DETAIL = 200;

  private final int width;
  private final int capacity;
  private final CacheColumn[] columns;
  private final ViewerPixels viewer;

  CacheIndex(int width, int capacity, ViewerPixels viewer) {
    this.width = width;
    this.capacity = capacity;
    this.viewer = viewer;
    columns = new CacheColumn[CacheCopy.columnsOf(width)];
    Arrays.setAll(columns, any -> new CacheColumn(Math.max(1, capacity)));
  }

  /** Returns the copies from the cache that fill parts of the strips, and records their effect. */
  List<CacheCopy> recall(List<Strip> strips) {
    Map<CacheCopy, Integer> details = new HashMap<>();
    for (Strip strip : strips) {
      for (Match match : columns[strip.column()].find(strip)) {
        int detail = 0;
        for (int y = match.y(); y < match.bottom(); y++) {
          detail += Strip.detail(strip.hash(y));
        }
        details.put(new CacheCopy(strip.column(), 1, match.y(), match.rows(), match.age()), detail);
      }
    }
    List<CacheCopy> copies = new ArrayList<>();
    for (CacheCopy copy : joined(details.keySet().stream().toList())) {
      List<CacheCopy> parts = byColumn(copy);
      if (parts.stream().mapToInt(part -> details.getOrDefault(part, 0)).sum() >= MIN_DETAIL) {
        copies.add(copy);
        parts.forEach(this::recalled);
      }
    }
    return copies;
  }

  /** Returns the copies that append the strips to the cache, but for those mostly recalled. */
  List<CacheCopy> keep(List<Strip> strips, List<CacheCopy> recalled) {
    List<CacheCopy> copies = new ArrayList<>();
    for (Strip strip : strips) {
      var whole = new CacheCopy(strip.column(), 1, strip.top(), strip.hashes().length, 0);
      Rect rect = whole.rect(width);
      long known = 0;
      for (CacheCopy copy : recalled) {
        known += copy.rect(width).intersection(rect).area();
      }
      if (known * 4 < rect.area() * 3 && whole.rows() <= capacity) {
        copies.add(whole);
        for (int y = rect.y(); y < rect.bottom(); y++) {
          columns[strip.column()].append(strip.hash(y), !viewer.isExact(rect.x(), y, rect.width()));
        }
      }
    }
    return joined(copies);
  }

  /** Returns the copies that replace rough rows in the cache with the strips, which are exact. */
  List<CacheCopy> refresh(List<Strip> strips) {
    List<CacheCopy> copies = new ArrayList<>();
    for (Strip strip : strips) {
      CacheColumn column = columns[strip.column()];
      for (Match match : column.find(strip)) {
        boolean wasRough = false;
        for (int age = match.age(); age > match.age() - match.rows(); age--) {
          wasRough |= column.isRough(age);
          column.setExact(age);
        }
        if (wasRough) {
          copies.add(new CacheCopy(strip.column(), 1, match.y(), match.rows(), match.age()));
        }
      }
    }
    return joined(copies);
  }

  private void recalled(CacheCopy copy) {
    Rect rect = copy.rect(width);
    viewer.set(rect, State.EXACT);
    for (int i = 0; i < copy.rows(); i++) {
      if (columns[copy.column()].isRough(copy.age() - i)) {
        viewer.set(new Rect(rect.x(), rect.y() + i, rect.width(), 1), State.ROUGH);
      }
    }
  }

  private static List<CacheCopy> byColumn(CacheCopy copy) {
    List<CacheCopy> parts = new ArrayList<>();
    for (int i = 0; i < copy.columns(); i++) {
      parts.add(new CacheCopy(copy.column() + i, 1, copy.y(), copy.rows(), copy.age()));
    }
    return parts;
  }

  /** Joins copies in neighbouring columns. The copies of each column stay in order from the top. */
  private static List<CacheCopy> joined(List<CacheCopy> copies) {
    List<CacheCopy> sorted = new ArrayList<>(copies);
    sorted.sort(Comparator.comparingInt(CacheCopy::y).thenComparingInt(CacheCopy::column));
    List<CacheCopy> joined = new ArrayList<>();
    for (CacheCopy next : sorted) {
      CacheCopy last = joined.isEmpty() ? next : joined.get(joined.size() - 1);
      int after = last.column() + last.columns();
      if (next.equals(new CacheCopy(after, 1, last.y(), last.rows(), last.age()))) {
        joined.set(
            joined.size() - 1,
            new CacheCopy(last.column(), last.columns() + 1, last.y(), last.rows(), last.age()));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }
}
