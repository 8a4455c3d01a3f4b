package org.casement.picture;

/**
 * The shape of a filter that shrinks. Distances are in source pixels, and {@code step} is how many
 * of those one result covers.
 */
enum Kernel {
  /** Lanczos with three lobes. It keeps text sharp, for pictures that people look at. */
  SHARP {
    private static final int LOBES = 3;

    @Override
    double radius(double step) {
      return LOBES * step;
    }

    @Override
    double weight(double distance, double step) {
      return sinc(distance / step) * window(distance / step);
    }

    @Override
    double bell(double distance, double step) {
      return Math.pow(window(distance / step), 2);
    }

    private double window(double x) {
      return Math.abs(x) < LOBES ? sinc(x / LOBES) : 0;
    }

    private double sinc(double x) {
      return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
  },

  /**
   * The average of an area at least two pixels wide. It takes half the time, for the thread on
   * which guests wait.
   */
  QUICK {
    @Override
    double radius(double step) {
      return Math.max(2, step) / 2 + 0.5;
    }

    @Override
    double weight(double distance, double step) {
      return Math.max(0, Math.min(1, radius(step) - Math.abs(distance)));
    }

    @Override
    double bell(double distance, double step) {
      return weight(distance, step);
    }
  };

  abstract double radius(double step);

  abstract double weight(double distance, double step);

  /** How much of a correction to the weights goes to the pixel at this distance. */
  abstract double bell(double distance, double step);
}
