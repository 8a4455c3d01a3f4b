package org.casement.picture.history;

import org.casement.picture.analysis.PhotoSplit;

/**
 * Decides whether photographic pixels are sent exactly or roughly, and how roughly, from how long
 * the link would take. Times are in milliseconds, and rates in bytes per millisecond.
 */
final class PhotoBudget {
  /**
   * Exact photographs may take this long in a burst, and this share of the time in the long run.
   */
  private static final double MAX_EXACT_MILLIS = 70;

  private static final double EXACT_SHARE = 0.2;

  /** Rough ones get this share of the time since the last, within the two limits. */
  private static final double ROUGH_SHARE = 0.5;

  private static final double MIN_ROUGH_MILLIS = 20;
  private static final double MAX_ROUGH_MILLIS = 90;

  /** Finer steps are wasted on pixels that exact ones will soon replace. */
  private static final int[] STEPS = {14, 20, 28, 40, 56};

  private double exactMillis;
  private long decidedAt;
  private double exactCorrection = 1;
  private double roughCorrection = 1;
  private double maxRoughBytes = Double.MAX_VALUE;

  void limitRoughBytes(double bytes) {
    maxRoughBytes = bytes;
  }

  /** Returns the JPEG quantiser's step for these photographs, or 0 to send them exactly. */
  int step(PhotoSplit split, double rate, long now) {
    long elapsed = now - decidedAt;
    decidedAt = now;
    double needed = exactBytes(split) / rate;
    exactMillis = Math.max(0, exactMillis - elapsed * EXACT_SHARE) + needed;
    if (exactMillis <= MAX_EXACT_MILLIS || needed <= 2) {
      return 0;
    }
    exactMillis = MAX_EXACT_MILLIS;
    double millis = Math.max(MIN_ROUGH_MILLIS, Math.min(MAX_ROUGH_MILLIS, elapsed * ROUGH_SHARE));
    for (int step : STEPS) {
      if (roughBytes(split, step) <= Math.min(maxRoughBytes, millis * rate)) {
        return step;
      }
    }
    return STEPS[STEPS.length - 1];
  }

  /** Corrects later estimates by what the photographs really took. */
  void sent(PhotoSplit split, int step, int bytes) {
    double weight = Math.min(0.5, split.photoPixels() / 100_000.0);
    if (step == 0) {
      exactCorrection *= Math.pow(bytes / exactBytes(split), weight);
    } else {
      roughCorrection *= Math.pow(bytes / roughBytes(split, step), weight);
    }
  }

  double exactBytes(PhotoSplit split) {
    return exactCorrection * split.photoPixels() * (0.4 + 0.5 * Math.log1p(split.contrast()));
  }

  private double roughBytes(PhotoSplit split, int step) {
    double perPixel = 0.025 + 0.3 * Math.pow(split.contrast() / step, 0.8);
    return roughCorrection * split.photoPixels() * perPixel;
  }
}
