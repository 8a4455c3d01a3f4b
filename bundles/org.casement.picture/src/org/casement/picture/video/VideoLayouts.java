package org.casement.picture.video;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;

/**
 * Gives each video run a frame size that no recent run had. The viewer uses the size to discard
 * late frames of an earlier run, which would show older content.
 */
public final class VideoLayouts {
  private static final int RECENT_SIZES = 16;
  private static final double MAX_PIXELS = 1920 * 1200;

  /** Below this, a smaller and cleaner video looks better than a larger one. */
  private static final double MIN_BITS_PER_PIXEL_SECOND = 1.5;

  private final Deque<List<Integer>> recent = new ArrayDeque<>();

  public VideoLayout next(Rect part, double bytesPerMilli) {
    Rect area =
        Rect.between(
            part.x(), part.y(), part.x() + even(part.width()), part.y() + even(part.height()));
    double affordable = bytesPerMilli * 8_000 / MIN_BITS_PER_PIXEL_SECOND;
    double pixels = Math.min(MAX_PIXELS, Math.max(640 * 360, affordable));
    double scale = Math.min(1, Math.sqrt(pixels / area.area()));
    int width = even((int) Math.ceil(area.width() * scale));
    int height = even((int) Math.ceil(area.height() * scale));
    int frameHeight = height;
    while (recent.contains(List.of(width, frameHeight))) {
      frameHeight += 2;
    }
    recent.add(List.of(width, frameHeight));
    if (recent.size() > RECENT_SIZES) {
      recent.remove();
    }
    return new VideoLayout(area, width, height, frameHeight);
  }

  public static int even(int value) {
    return value + (value & 1);
  }
}
