package org.casement.picture;

/**
 * The weights that shrink one axis: a kernel's, corrected so that even and odd pixels each make up
 * exactly half of every result. Without that, one-pixel lines turn into bands, even with Lanczos at
 * ratios above 0.6. The viewer's {@code AxisFilter} does the same.
 */
final class AxisFilter {
  static final int WEIGHT_BITS = 10;

  private static final int ONE = 1 << WEIGHT_BITS;

  /** How many neighbouring source pixels make one result. */
  final int taps;

  /** For each result, the first of those pixels. */
  final int[] starts;

  /** For each result, {@link #taps} weights that add up to 1024. */
  final int[] weights;

  private final Kernel kernel;
  private final double step;
  private final double radius;

  AxisFilter(int from, int to, Kernel kernel) {
    this.kernel = kernel;
    step = 1.0 * from / to;
    radius = from == to ? 0.5 : kernel.radius(step);
    taps = Math.min(from, (int) Math.ceil(2 * radius));
    starts = new int[to];
    weights = new int[to * taps];
    for (int i = 0; i < to; i++) {
      double centre = (i + 0.5) * step - 0.5;
      starts[i] = Math.max(0, Math.min(from - taps, (int) Math.floor(centre - radius) + 1));
      if (from == to) {
        weights[i] = ONE;
      } else {
        weigh(starts[i] - centre, i * taps);
      }
    }
  }

  /** Returns the first result that the source pixels from {@code start} on contribute to. */
  int firstAffected(int start) {
    return Math.max(0, (int) Math.floor((start - radius) / step));
  }

  /** Returns the end of the results that the source pixels before {@code end} contribute to. */
  int endOfAffected(int end) {
    return Math.min(starts.length, (int) Math.ceil((end + radius) / step));
  }

  /** {@code offset} is where the first tap lies, in source pixels from the result's centre. */
  private void weigh(double offset, int at) {
    double[] plain = new double[taps];
    double[] bell = new double[taps];
    double total = 0;
    for (int tap = 0; tap < taps; tap++) {
      plain[tap] = kernel.weight(offset + tap, step);
      bell[tap] = kernel.bell(offset + tap, step);
      total += plain[tap];
    }
    for (int parity = 0; parity < 2; parity++) {
      double missing = 0.5;
      double bells = 0;
      for (int tap = parity; tap < taps; tap += 2) {
        missing -= plain[tap] / total;
        bells += bell[tap];
      }
      // Rounding the running sum keeps the total exact.
      double sum = 0;
      for (int tap = parity; tap < taps; tap += 2) {
        long before = Math.round(sum);
        sum += ONE * (plain[tap] / total + missing * bell[tap] / bells);
        weights[at + tap] = (int) (Math.round(sum) - before);
      }
    }
  }
}
