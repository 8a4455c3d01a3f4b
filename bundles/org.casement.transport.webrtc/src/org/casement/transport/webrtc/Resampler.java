package org.casement.transport.webrtc;

import org.casement.capture.Sound;

/** Converts WebRTC's 10 ms audio chunks, whatever their rate and channels, to 48 kHz stereo. */
final class Resampler {
  private static final int FRAMES = Sound.CHUNK / Sound.CHANNELS;

  private final short[] previous = new short[Sound.CHANNELS];

  short[] next(short[] samples, int channels) {
    int frames = samples.length / channels;
    short[] out = new short[Sound.CHUNK];
    for (int side = 0; side < Sound.CHANNELS; side++) {
      int channel = Math.min(side, channels - 1);
      for (int i = 0; i < FRAMES; i++) {
        double at = (i + 1.0) * frames / FRAMES;
        int next = Math.min(frames - 1, (int) at);
        int before = next == 0 ? previous[side] : samples[(next - 1) * channels + channel];
        out[i * Sound.CHANNELS + side] =
            (short) (before + (samples[next * channels + channel] - before) * (at - next));
      }
      previous[side] = samples[(frames - 1) * channels + channel];
    }
    return out;
  }
}
