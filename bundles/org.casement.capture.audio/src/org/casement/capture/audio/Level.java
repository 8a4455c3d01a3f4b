package org.casement.capture.audio;

import org.casement.capture.audio.device.Clock;

/** How loud the microphone is, as a peak that falls away. Thread-safe. */
final class Level {
  /** The quietest level that is shown, in decibels below full scale. */
  static final int FLOOR = -60;

  private static final double FALL_PER_MILLI = 0.06;

  private final Clock clock;
  private double peak = FLOOR;
  private long peakAt;

  Level(Clock clock) {
    this.clock = clock;
    peakAt = clock.millis();
  }

  /** Returns the loudest sample in decibels, from {@link #FLOOR} to 0. */
  static double of(short[] samples) {
    int loudest = 1;
    for (short sample : samples) {
      loudest = Math.max(loudest, Math.abs(sample));
    }
    return Math.max(FLOOR, 20 * Math.log10(loudest / 32_768.0));
  }

  synchronized void add(short[] samples) {
    peak = Math.max(decibels(), of(samples));
    peakAt = clock.millis();
  }

  synchronized double decibels() {
    return Math.max(FLOOR, peak - (clock.millis() - peakAt) * FALL_PER_MILLI);
  }
}
