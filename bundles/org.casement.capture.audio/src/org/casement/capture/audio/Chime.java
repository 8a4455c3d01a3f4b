package org.casement.capture.audio;

import org.casement.capture.CaptureException;
import org.casement.capture.Sound;

/** The sound for testing the speaker: a note on the left, and then a higher one on the right. */
final class Chime {
  private static final double[] HERTZ = {523.25, 783.99};
  private static final int NOTE_CHUNKS = 60;
  private static final int FRAMES = Sound.CHUNK / Sound.CHANNELS;
  private static final int AMPLITUDE = 9_000;

  /** Closing a stream drops what it has buffered, so silence follows the notes. */
  private static final int TAIL_CHUNKS = 20;

  private Chime() {}

  /** Blocks until it has been played. */
  static void play(Sound devices) throws CaptureException {
    try (Sound.Output output = devices.play()) {
      for (int side = 0; side < Sound.CHANNELS; side++) {
        for (int chunk = 0; chunk < NOTE_CHUNKS; chunk++) {
          output.write(part(side, chunk));
        }
      }
      output.write(new short[TAIL_CHUNKS * Sound.CHUNK]);
    }
  }

  private static short[] part(int side, int chunk) {
    short[] samples = new short[Sound.CHUNK];
    for (int i = 0; i < FRAMES; i++) {
      double frame = chunk * FRAMES + i;
      double envelope = Math.min(frame / FRAMES, 1 - frame / (NOTE_CHUNKS * FRAMES));
      double wave = Math.sin(2 * Math.PI * HERTZ[side] * frame / Sound.RATE);
      samples[i * Sound.CHANNELS + side] = (short) (AMPLITUDE * envelope * wave);
    }
    return samples;
  }
}
