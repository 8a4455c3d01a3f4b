package org.casement.picture.analysis;

import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Divides rectangles into their photographic parts, and their drawn parts such as text. Unlike
 * {@link PhotoDetector}, it looks at every small cell.
 *
 * @param contrast the mean difference between neighbouring pixels of the photographic parts
 */
public record PhotoSplit(List<Rect> photos, List<Rect> drawn, double contrast) {
  private static final int CELL_WIDTH = 32;
  private static final int CELL_HEIGHT = 16;
  private static final int ROW_STEP = 4;
  private static final int MAX_SOFT_STEP = 20;
  private static final int MIN_SOFT_PERCENT = 16;

  /** Where there is no sharp edge, there is no text to protect, so less evidence will do. */
  private static final int MIN_SMOOTH_PERCENT = 3;

  private static final int MIN_NOISE_PERCENT = 80;
  private static final double FLAT_CONTRAST = 0.01;

  /** Both lists are in the order of {@code rects}, and from the top down within each. */
  public static PhotoSplit of(Frame picture, List<Rect> rects) {
    return of(picture, rects, Rect.EMPTY);
  }

  /** Counts all of {@code film} as photographic, even its flat parts. */
  public static PhotoSplit of(Frame picture, List<Rect> rects, Rect film) {
    List<Rect> photos = new ArrayList<>();
    List<Rect> drawn = new ArrayList<>();
    double contrast = 0;
    for (Rect rect : rects) {
      for (int y = rect.y(); y < rect.bottom(); y += CELL_HEIGHT) {
        var band = new Rect(rect.x(), y, rect.width(), Math.min(CELL_HEIGHT, rect.bottom() - y));
        contrast += split(picture, band, film, photos, drawn);
      }
    }
    return new PhotoSplit(photos, drawn, contrast / Math.max(1, area(photos)));
  }

  public long photoPixels() {
    return area(photos);
  }

  private static long area(List<Rect> rects) {
    return rects.stream().mapToLong(Rect::area).sum();
  }

  /** Returns the sum of contrast times area of the band's photographic cells. */
  private static double split(
      Frame picture, Rect band, Rect film, List<Rect> photos, List<Rect> drawn) {
    int count = (band.width() + CELL_WIDTH - 1) / CELL_WIDTH;
    double[] contrasts = new double[count];
    for (int i = 0; i < count; i++) {
      Rect cell = cells(band, i, i + 1);
      double least = film.intersection(cell).equals(cell) ? FLAT_CONTRAST : 0;
      contrasts[i] = Math.max(least, contrastIfPhoto(picture, cell));
    }
    double sum = 0;
    int drawnFrom = 0;
    for (int i = 0; i < count; i++) {
      int from = i;
      double run = 0;
      for (; i < count && contrasts[i] > 0; i++) {
        run += contrasts[i] * CELL_WIDTH * band.height();
      }
      // A cell by itself is more likely an icon or dense text.
      if (i - from >= Math.min(2, count)) {
        add(drawn, cells(band, drawnFrom, from));
        add(photos, cells(band, from, i));
        drawnFrom = i;
        sum += run;
      }
    }
    add(drawn, cells(band, drawnFrom, count));
    return sum;
  }

  private static Rect cells(Rect band, int from, int to) {
    int right = Math.min(band.right(), band.x() + to * CELL_WIDTH);
    return Rect.between(band.x() + from * CELL_WIDTH, band.y(), right, band.bottom());
  }

  /** Adds the rectangle, or extends the last one if it lies straight above. */
  private static void add(List<Rect> rects, Rect next) {
    Rect last = rects.isEmpty() ? Rect.EMPTY : rects.get(rects.size() - 1);
    if (next.isEmpty()) {
      return;
    }
    if (last.x() == next.x() && last.width() == next.width() && last.bottom() == next.y()) {
      rects.set(rects.size() - 1, last.span(next));
    } else {
      rects.add(next);
    }
  }

  /**
   * Returns 0 for a drawn cell. Most pixels of text repeat a neighbour, and the others lie on sharp
   * edges. A photograph has many small steps, and noise repeats nothing.
   */
  private static double contrastIfPhoto(Frame picture, Rect cell) {
    int[] pixels = picture.pixels();
    int stride = picture.width();
    int samples = 0;
    int fresh = 0;
    int soft = 0;
    int steps = 0;
    int steepest = 0;
    for (int y = cell.y() + 1; y < cell.bottom(); y += ROW_STEP) {
      samples += cell.width() - 1;
      for (int i = y * stride + cell.x() + 1, end = i + cell.width() - 1; i < end; i++) {
        int pixel = pixels[i];
        int left = pixels[i - 1];
        int above = pixels[i - stride];
        if (pixel != left || pixel != above) {
          int green = pixel >> 8 & 0xff;
          int step = Math.abs(green - (left >> 8 & 0xff)) + Math.abs(green - (above >> 8 & 0xff));
          steepest = Math.max(steepest, step);
          if (pixel != left && pixel != above) {
            fresh++;
            soft += step <= MAX_SOFT_STEP ? 1 : 0;
            steps += step + 1;
          }
        }
      }
    }
    int minSoft = steepest <= MAX_SOFT_STEP ? MIN_SMOOTH_PERCENT : MIN_SOFT_PERCENT;
    boolean isPhoto = soft * 100 > samples * minSoft || fresh * 100 > samples * MIN_NOISE_PERCENT;
    return isPhoto ? steps / (2.0 * samples) : 0;
  }
}
