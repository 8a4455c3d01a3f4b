package org.casement.picture;

import java.util.Arrays;
import org.casement.capture.Rect;

/** The picture that viewers have and the one that follows it, for comparing under a shift. */
record PicturePair(int[] before, int[] after, int width, int height) {
  /** The part of the picture that a move by this much can fill. */
  Rect reach(int dx, int dy) {
    var whole = new Rect(0, 0, width, height);
    return whole.intersection(whole.shifted(dx, dy));
  }

  /** Whether a run of the new picture stood {@code dx, dy} earlier in the old one. */
  boolean matches(int x, int y, int length, int dx, int dy) {
    int to = y * width + x;
    int from = to - dy * width - dx;
    return after[to] == before[from]
        && Arrays.equals(after, to, to + length, before, from, from + length);
  }

  /** How many more of these pixels are right after the shift than without it. */
  int gain(Rect area, int dx, int dy) {
    int gain = 0;
    int offset = dy * width + dx;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int i = y * width + area.x(), end = i + area.width(); i < end; i++) {
        gain += (after[i] == before[i - offset] ? 1 : 0) - (after[i] == before[i] ? 1 : 0);
      }
    }
    return gain;
  }
}
