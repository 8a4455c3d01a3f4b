package org.casement.transport.webrtc;

/**
 * Chooses the highest bitrate for a film, in bit/s. WebRTC's encoder spends all that it is given,
 * long after the picture has stopped getting better, so the ceiling follows the quantizer.
 */
final class BitrateCeiling {
  private static final double MAX_BITS_PER_PIXEL_SECOND = 2.7;
  private static final int MIN_MAXIMUM = 1_000_000;
  private static final int MINIMUM = 400_000;

  /** Where a 1280x720 film starts. A larger one needs fewer bits for each pixel. */
  private static final double START_AT_720P = 1_500_000;

  /** The quantizer to aim at, on VP8's scale to 127, rises with the bitrate that it costs. */
  private static final double BASE_QUANTIZER = 14;

  private static final double QUANTIZER_PER_MEGABIT = 12;

  /** Fewer frames say more about the key frame, or about a pause, than about the film. */
  private static final int MIN_SAMPLE_FRAMES = 8;

  private static final double MAX_RISE = 1.3;
  private static final double MAX_FALL = 0.85;

  private int maximum = MIN_MAXIMUM;
  private double bitrate = MINIMUM;
  private long frames;
  private long quantizers;

  /** Returns what frames of this size get at most, whatever they show. */
  static int maximumFor(int pixels) {
    return Math.max(MIN_MAXIMUM, (int) (pixels * MAX_BITS_PER_PIXEL_SECOND));
  }

  /** Starts afresh, with frames of this size. */
  void restart(int pixels) {
    maximum = maximumFor(pixels);
    moveTo(START_AT_720P * Math.sqrt(pixels / (1280.0 * 720)));
  }

  /** Takes the encoder's totals so far. */
  void encoded(long framesSoFar, long quantizersSoFar) {
    if (framesSoFar - frames >= MIN_SAMPLE_FRAMES) {
      double quantizer = (double) (quantizersSoFar - quantizers) / (framesSoFar - frames);
      double wanted = BASE_QUANTIZER + QUANTIZER_PER_MEGABIT * bitrate / 1e6;
      // The encoder takes about a second to follow, so a full correction would overshoot.
      moveTo(bitrate * Math.max(MAX_FALL, Math.min(MAX_RISE, Math.cbrt(quantizer / wanted))));
    } else if (framesSoFar >= frames) {
      return;
    }
    frames = framesSoFar;
    quantizers = quantizersSoFar;
  }

  int bitrate() {
    return (int) bitrate;
  }

  private void moveTo(double next) {
    bitrate = Math.max(MINIMUM, Math.min(maximum, next));
  }
}
