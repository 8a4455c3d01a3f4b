package org.casement.picture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;

/**
 * Gives each video run a frame size that no recent run had. The size is how a viewer tells a run's
 * frames from late ones of an earlier run, which would take its picture back in time.
 */
final class VideoLayouts {
  private static final int REMEMBERED = 16;
  private static final double MOST_PIXELS = 1920 * 1200;

  /** Below this, a smaller and cleaner video looks better than a larger one. */
  private static final double LEAST_BITS_PER_PIXEL_SECOND = 1.5;

  private final Deque<List<Integer>> recent = new ArrayDeque<>();

  VideoLayout next(Rect part, double bytesPerMilli) {
    Rect area =
        Rect.between(
            part.x(), part.y(), part.x() + even(part.width()), part.y() + even(part.height()));
    double affordable = bytesPerMilli * 8_000 / LEAST_BITS_PER_PIXEL_SECOND;
    double pixels = Math.min(MOST_PIXELS, Math.max(640 * 360, affordable));
    double scale = Math.min(1, Math.sqrt(pixels / area.area()));
    int width = even((int) Math.ceil(area.width() * scale));
    int height = even((int) Math.ceil(area.height() * scale));
    int frameHeight = height;
    while (recent.contains(List.of(width, frameHeight))) {
      frameHeight += 2;
    }
    recent.add(List.of(width, frameHeight));
    if (recent.size() > REMEMBERED) {
      recent.remove();
    }
    return new VideoLayout(area, width, height, frameHeight);
  }

  static int even(int value) {
    return value + (value & 1);
  }
}
