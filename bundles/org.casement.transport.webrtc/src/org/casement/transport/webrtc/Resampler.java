package org.casement.transport.webrtc;

import org.casement.capture.Sound;

/**
 * Converts WebRTC's 10 ms audio chunks to 48 kHz stereo in real time. The headless audio module
 * sleeps 10 ms between chunks, and so runs about 1% slow. Each chunk is stretched to the time that
 * it really took; otherwise the speaker's buffer would run empty every few seconds.
 */
final class Resampler {
  private static final double CHUNK_NANOS = 10e6;

  private final short[] previous = new short[Sound.CHANNELS];
  private double stretch = 1;
  private double pendingFrames;
  private long lastAt = Long.MIN_VALUE;

  short[] next(short[] samples, int channels, long nanos) {
    if (lastAt != Long.MIN_VALUE) {
      stretch += (Math.min(1.2, Math.max(0.8, (nanos - lastAt) / CHUNK_NANOS)) - stretch) / 100;
    }
    lastAt = nanos;
    pendingFrames += stretch * Sound.RATE / 100;
    int count = (int) pendingFrames;
    pendingFrames -= count;
    int frames = samples.length / channels;
    short[] out = new short[count * Sound.CHANNELS];
    for (int side = 0; side < Sound.CHANNELS; side++) {
      int channel = Math.min(side, channels - 1);
      for (int i = 0; i < count; i++) {
        double at = (i + 1.0) * frames / count;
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
