package org.casement.picture.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;
import org.casement.picture.codec.CacheCopy;

/** Consecutive rows of one cache column of the current picture, with a hash of each row. */
record Strip(int column, int top, long[] hashes) {
  /** Narrower changes, as at a dragged window's edge, would only push better rows out. */
  private static final int MIN_WIDTH = 32;

  /** Lines of text this close together make one strip. */
  private static final int MAX_GAP = 48;

  private static final int DETAIL_MASK = 0x3f;

  /** Returns strips that cover most of the region and none of {@code avoid}, column by column. */
  static List<Strip> covering(Region region, Rect avoid, Frame picture, long seed) {
    List<Rect> rects = region.rects().stream().filter(rect -> rect.width() >= MIN_WIDTH).toList();
    List<Strip> strips = new ArrayList<>();
    for (int column = 0; column < CacheCopy.columnsOf(picture.width()); column++) {
      Rect whole = new CacheCopy(column, 1, 0, picture.height(), 0).rect(picture.width());
      List<Rect> spans = new ArrayList<>();
      for (Rect rect : rects) {
        if (rect.x() < whole.right() && rect.right() > whole.x()) {
          var span = new Rect(whole.x(), rect.y(), whole.width(), rect.height());
          int last = spans.size() - 1;
          boolean joins = last >= 0 && span.y() - spans.get(last).bottom() <= MAX_GAP;
          spans.add(joins ? spans.remove(last).span(span) : span);
        }
      }
      for (Rect span : spans) {
        if (!span.intersects(avoid)) {
          long[] hashes = new long[span.height()];
          for (int i = 0; i < hashes.length; i++) {
            int start = (span.y() + i) * picture.width() + span.x();
            hashes[i] = hash(picture.pixels(), start, start + span.width(), seed);
          }
          strips.add(new Strip(column, span.y(), hashes));
        }
      }
    }
    return strips;
  }

  /** Returns how many changes of colour a sample of the hashed row has; 0 if the row is flat. */
  static int detail(long hash) {
    return (int) hash & DETAIL_MASK;
  }

  int bottom() {
    return top + hashes.length;
  }

  long hash(int y) {
    return hashes[y - top];
  }

  /** The hash has 57 bits. Another is always set, so that none equals an unused row's 0. */
  private static long hash(int[] pixels, int from, int to, long seed) {
    boolean flat = Arrays.equals(pixels, from, to - 1, pixels, from + 1, to);
    int end = flat ? from + 1 : to;
    int detail = flat ? 0 : 1;
    long hash = seed;
    for (int i = from; i < end; i += 2) {
      long first = pixels[i] & 0xffffff;
      long second = pixels[i + 1 < end ? i + 1 : i] & 0xffffff;
      detail += (int) (-(first ^ second) >>> 63);
      hash = (hash ^ (first << 24 | second)) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return ((hash * 0xbf58476d1ce4e5b9L) & ~DETAIL_MASK) | (DETAIL_MASK + 1) | detail;
  }
}
