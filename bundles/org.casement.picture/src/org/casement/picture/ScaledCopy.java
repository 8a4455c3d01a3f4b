package org.casement.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a changing picture at the size at which it is shown. It compares each frame with the last,
 * and scales only what differs.
 */
public final class ScaledCopy {
  private static final int BAND_ROWS = 64;

  private @Nullable Shrinker shrinker;
  private @Nullable Frame last;
  private Rect size = Rect.EMPTY;

  /**
   * Returns the frame at this size, or at its own where that is smaller. The frame's pixels must
   * not change afterwards, and the result's are valid until the next call.
   */
  public Frame of(Frame frame, int width, int height) {
    Rect wanted =
        frame.bounds().intersection(new Rect(0, 0, Math.max(1, width), Math.max(1, height)));
    Frame before = last;
    last = frame;
    if (wanted.equals(frame.bounds())) {
      shrinker = null;
      return frame;
    }
    if (shrinker == null
        || before == null
        || !before.bounds().equals(frame.bounds())
        || !wanted.equals(size)) {
      size = wanted;
      shrinker = new Shrinker(frame.bounds(), wanted.width(), wanted.height(), Kernel.SHARP);
      return shrinker.shrink(frame);
    }
    return shrinker.shrink(
        new Frame(frame.width(), frame.height(), frame.pixels(), differences(before, frame)));
  }

  /** Returns a box around the differences in each band of rows. */
  private static List<Rect> differences(Frame before, Frame after) {
    List<Rect> boxes = new ArrayList<>();
    for (int top = 0; top < after.height(); top += BAND_ROWS) {
      Rect box = Rect.EMPTY;
      for (int y = top; y < Math.min(after.height(), top + BAND_ROWS); y++) {
        box = box.span(difference(before.pixels(), after.pixels(), after.width(), y));
      }
      // The filter reads rows above and below a box, so joining two saves reading those twice.
      Rect above = boxes.isEmpty() ? Rect.EMPTY : boxes.get(boxes.size() - 1);
      Rect joined = above.span(box);
      if (!above.isEmpty() && joined.area() < 1.2 * (above.area() + box.area())) {
        boxes.set(boxes.size() - 1, joined);
      } else if (!box.isEmpty()) {
        boxes.add(box);
      }
    }
    return boxes;
  }

  private static Rect difference(int[] before, int[] after, int width, int y) {
    int start = y * width;
    int left = Arrays.mismatch(before, start, start + width, after, start, start + width);
    if (left < 0) {
      return Rect.EMPTY;
    }
    int right = width;
    while (before[start + right - 1] == after[start + right - 1]) {
      right--;
    }
    return Rect.between(left, y, right, y + 1);
  }
}
