package org.casement.capture.audio.device;

import org.casement.capture.Sound;

/** Keeps a stream at the speed of sound playing while it has no device to do that. */
final class Pacer {
  private static final double SAMPLES_PER_MILLI = Sound.RATE * Sound.CHANNELS / 1000.0;

  /** A longer delay is not made up for. */
  private static final int MAX_LATE_MILLIS = 30;

  private final Clock clock;
  private double due = Double.NEGATIVE_INFINITY;

  Pacer(Clock clock) {
    this.clock = clock;
  }

  /** Waits for as long as this many samples would play. */
  void pass(int samples) {
    long now = clock.millis();
    due = (now - due > MAX_LATE_MILLIS ? now : due) + samples / SAMPLES_PER_MILLI;
    clock.pause((long) (due - now));
  }
}
