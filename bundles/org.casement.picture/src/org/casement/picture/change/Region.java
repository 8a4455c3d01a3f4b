package org.casement.picture.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Rect;

/** An immutable set of pixels, kept as horizontal bands of spans. */
public final class Region {
  public static final Region EMPTY = new Region(List.of());

  /**
   * The rows from {@code top} up to, but not including, {@code bottom}. {@code edges} holds the
   * left and right edge of each span, in ascending order.
   */
  public record Band(int top, int bottom, int[] edges) {}

  private interface Rule {
    boolean keeps(boolean inThis, boolean inOther);
  }

  private static final int[] NO_EDGES = {};

  private final List<Band> bands;

  private Region(List<Band> bands) {
    this.bands = bands;
  }

  public static Region of(Rect rect) {
    return rect.isEmpty()
        ? EMPTY
        : new Region(
            List.of(new Band(rect.y(), rect.bottom(), new int[] {rect.x(), rect.right()})));
  }

  public static Region of(List<Rect> rects) {
    if (rects.size() < 2) {
      return rects.isEmpty() ? EMPTY : of(rects.get(0));
    }
    int half = rects.size() / 2;
    return of(rects.subList(0, half)).union(of(rects.subList(half, rects.size())));
  }

  /** The bands must be in order and must not overlap. */
  public static Region ofBands(List<Band> bands) {
    List<Band> joined = new ArrayList<>();
    bands.forEach(band -> append(joined, band));
    return new Region(joined);
  }

  public boolean isEmpty() {
    return bands.isEmpty();
  }

  /** Returns the region as rectangles that do not overlap, from the top down. */
  public List<Rect> rects() {
    List<Rect> rects = new ArrayList<>();
    for (Band band : bands) {
      for (int i = 0; i < band.edges.length; i += 2) {
        rects.add(Rect.between(band.edges[i], band.top, band.edges[i + 1], band.bottom));
      }
    }
    return rects;
  }

  public Rect bounds() {
    return rects().stream().reduce(Rect.EMPTY, Rect::span);
  }

  public long area() {
    return rects().stream().mapToLong(Rect::area).sum();
  }

  public Region union(Region other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return combine(other, (a, b) -> a || b);
  }

  public Region union(Rect rect) {
    return union(of(rect));
  }

  public Region minus(Rect rect) {
    return minus(of(rect));
  }

  public Region minus(Region other) {
    return isEmpty() || other.isEmpty() ? this : combine(other, (a, b) -> a && !b);
  }

  public Region within(Rect rect) {
    return isEmpty() || rect.isEmpty() ? EMPTY : combine(of(rect), (a, b) -> a && b);
  }

  public Region shifted(int dx, int dy) {
    List<Band> moved = new ArrayList<>();
    for (Band band : bands) {
      int[] edges = band.edges.clone();
      Arrays.setAll(edges, i -> band.edges[i] + dx);
      moved.add(new Band(band.top + dy, band.bottom + dy, edges));
    }
    return new Region(moved);
  }

  /**
   * Returns this region, or a coarser one that covers it if this one has many rectangles. That
   * keeps repeated unions from becoming slow.
   */
  public Region simplified() {
    if (bands.stream().mapToInt(band -> band.edges.length / 2).sum() <= 1024) {
      return this;
    }
    List<Rect> coarse = new ArrayList<>();
    for (Rect r : rects()) {
      coarse.add(
          Rect.between(
              r.x() & -128, r.y() & -128, r.right() + 127 & -128, r.bottom() + 127 & -128));
    }
    return of(coarse).within(bounds());
  }

  private Region combine(Region other, Rule rule) {
    int[] cuts = IntStream.concat(rows(), other.rows()).sorted().toArray();
    List<Band> result = new ArrayList<>();
    int mine = 0;
    int theirs = 0;
    for (int i = 0; i + 1 < cuts.length; i++) {
      int top = cuts[i];
      if (top < cuts[i + 1]) {
        mine = skipAbove(mine, top);
        theirs = other.skipAbove(theirs, top);
        int[] edges = combineEdges(edgesAt(mine, top), other.edgesAt(theirs, top), rule);
        append(result, new Band(top, cuts[i + 1], edges));
      }
    }
    return new Region(result);
  }

  private IntStream rows() {
    int[] rows = new int[bands.size() * 2];
    Arrays.setAll(rows, i -> i % 2 == 0 ? bands.get(i / 2).top : bands.get(i / 2).bottom);
    return Arrays.stream(rows);
  }

  private int skipAbove(int index, int y) {
    while (index < bands.size() && bands.get(index).bottom <= y) {
      index++;
    }
    return index;
  }

  private int[] edgesAt(int index, int y) {
    return index < bands.size() && bands.get(index).top <= y ? bands.get(index).edges : NO_EDGES;
  }

  private static int[] combineEdges(int[] a, int[] b, Rule rule) {
    int[] edges = new int[a.length + b.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      int x = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      i += i < a.length && a[i] == x ? 1 : 0;
      j += j < b.length && b[j] == x ? 1 : 0;
      if (rule.keeps(i % 2 == 1, j % 2 == 1) != (count % 2 == 1)) {
        edges[count++] = x;
      }
    }
    return Arrays.copyOf(edges, count);
  }

  private static void append(List<Band> bands, Band band) {
    if (band.edges.length == 0) {
      return;
    }
    Band last = bands.isEmpty() ? band : bands.get(bands.size() - 1);
    if (last.bottom == band.top && Arrays.equals(last.edges, band.edges)) {
      bands.set(bands.size() - 1, new Band(last.top, band.bottom, band.edges));
    } else {
      bands.add(band);
    }
  }
}
