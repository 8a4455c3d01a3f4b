package org.casement.picture;

import static org.casement.picture.AxisFilter.WEIGHT_BITS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Scales frames down with {@link AxisFilter}. An instance serves frames of one size, and recomputes
 * only their damaged parts.
 */
public final class Shrinker {
  /** Red, green and blue are weighed in one multiplication, as three lanes of a {@code long}. */
  private static final int LANE_BITS = 21;

  private static final long EACH_LANE = 1L | 1L << LANE_BITS | 1L << (2 * LANE_BITS);

  /** Added to each colour, because the filter undershoots and a lane must not be negative. */
  private static final int BIAS = 512;

  private static final int COLOUR_MASK = (1 << (LANE_BITS - WEIGHT_BITS)) - 1;
  private static final long HALF = EACH_LANE << (WEIGHT_BITS - 1);
  private static final int[] CLAMPED =
      IntStream.rangeClosed(0, COLOUR_MASK)
          .map(c -> Math.max(0, Math.min(255, c - BIAS)))
          .toArray();

  private final Rect from;
  private final int width;
  private final int height;
  private final AxisFilter across;
  private final AxisFilter down;
  private final int[] pixels;
  private final long[] sourceRow;

  /** The latest rows of the source, shrunk across. Each column's rows lie together, as a ring. */
  private final long[] narrowed;

  private final int[] ringWeights;
  private boolean filled;

  /** The result must be no larger than {@code from} on either side. */
  Shrinker(Rect from, int width, int height, Kernel kernel) {
    this.from = from;
    this.width = width;
    this.height = height;
    across = new AxisFilter(from.width(), width, kernel);
    down = new AxisFilter(from.height(), height, kernel);
    pixels = new int[width * height];
    sourceRow = new long[from.width()];
    narrowed = new long[width * down.taps];
    ringWeights = new int[down.taps];
  }

  /** Returns a copy of the frame that fits the given size. It never scales up. */
  public static Frame fit(Frame frame, int maxWidth, int maxHeight) {
    return fitting(frame.bounds(), maxWidth, maxHeight, Kernel.SHARP).shrink(frame);
  }

  static Shrinker fitting(Rect from, int maxWidth, int maxHeight, Kernel kernel) {
    double scale = Math.min(1.0 * maxWidth / from.width(), 1.0 * maxHeight / from.height());
    return new Shrinker(from, scaled(from.width(), scale), scaled(from.height(), scale), kernel);
  }

  private static int scaled(int length, double scale) {
    return Math.max(1, (int) Math.round(length * Math.min(1, scale)));
  }

  Frame shrink(Frame frame) {
    List<Rect> damage = new ArrayList<>();
    for (Rect damaged : filled ? frame.damage() : List.of(from)) {
      Rect rect = damaged.intersection(from);
      if (!rect.isEmpty()) {
        Rect small =
            Rect.between(
                across.firstAffected(rect.x()),
                down.firstAffected(rect.y()),
                across.endOfAffected(rect.right()),
                down.endOfAffected(rect.bottom()));
        shrinkArea(frame.pixels(), small);
        damage.add(small);
      }
    }
    filled = true;
    return new Frame(width, height, pixels, damage);
  }

  Cursor shrink(Cursor cursor) {
    return new Cursor(
        cursor.x() * width / from.width(), cursor.y() * height / from.height(), cursor.shape());
  }

  private void shrinkArea(int[] source, Rect area) {
    int next = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      int top = down.starts[y];
      for (next = Math.max(next, top); next < top + down.taps; next++) {
        shrinkAcross(source, next, area.x(), area.right());
      }
      for (int tap = 0; tap < down.taps; tap++) {
        ringWeights[(top + tap) % down.taps] = down.weights[y * down.taps + tap];
      }
      shrinkDown(y, area.x(), area.right());
    }
  }

  private void shrinkAcross(int[] source, int row, int left, int right) {
    int taps = across.taps;
    int[] starts = across.starts;
    int[] weights = across.weights;
    long[] lanes = sourceRow;
    int offset = row * from.width();
    for (int x = starts[left], end = starts[right - 1] + taps; x < end; x++) {
      long pixel = source[offset + x];
      lanes[x] =
          (pixel & 0xff)
              | (pixel & 0xff00) << (LANE_BITS - 8)
              | (pixel & 0xff0000) << (2 * LANE_BITS - 16);
    }
    long[] ring = narrowed;
    int rows = down.taps;
    int at = left * taps;
    for (int x = left, to = left * rows + row % rows; x < right; x++, to += rows) {
      long sum = HALF + ((BIAS * EACH_LANE) << WEIGHT_BITS);
      for (int i = starts[x], end = at + taps; at < end; ) {
        sum += lanes[i++] * weights[at++];
      }
      ring[to] = (sum >> WEIGHT_BITS) & (COLOUR_MASK * EACH_LANE);
    }
  }

  private void shrinkDown(int y, int left, int right) {
    int[] weights = ringWeights;
    long[] ring = narrowed;
    int[] result = pixels;
    int at = left * weights.length;
    for (int to = y * width + left, end = y * width + right; to < end; to++) {
      long sum = HALF;
      for (int weight : weights) {
        sum += ring[at++] * weight;
      }
      result[to] =
          CLAMPED[(int) (sum >> (2 * LANE_BITS + WEIGHT_BITS)) & COLOUR_MASK] << 16
              | CLAMPED[(int) (sum >> (LANE_BITS + WEIGHT_BITS)) & COLOUR_MASK] << 8
              | CLAMPED[(int) (sum >> WEIGHT_BITS) & COLOUR_MASK];
    }
  }
}
