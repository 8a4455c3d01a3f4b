package org.casement.room.media;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.casement.capture.Sound;

/**
 * Codes the tunnel's sound in packets of 40 ms, as IMA ADPCM. Each packet can be decoded alone, so
 * any may be left out. An instance codes one stream. docs/protocol.md has the format.
 */
final class SoundCodec {
  /** The samples of one packet, counting both channels. */
  static final int SAMPLES = 4 * Sound.CHUNK;

  /** Narrow sound has a third of the sample rate, in mono, and takes 64 kbit/s. */
  private static final int MAX_DIVISOR = 3;

  private static final int FRAMES = SAMPLES / Sound.CHANNELS;
  private static final int HEADER_BYTES = 2;
  private static final int STATE_BYTES = 3;

  private final Adpcm[] encoders = {new Adpcm(0, 0), new Adpcm(0, 0)};

  /** Takes {@link #SAMPLES} samples. Silence and equal channels take less room. */
  byte[] encode(short[] samples, boolean narrow) {
    int divisor = narrow ? MAX_DIVISOR : 1;
    int channels = Math.min(channelsIn(samples), narrow ? 1 : Sound.CHANNELS);
    ByteBuffer out = ByteBuffer.allocate(length(divisor, channels));
    out.put((byte) divisor).put((byte) channels);
    for (int channel = 0; channel < channels; channel++) {
      Adpcm encoder = encoders[channel];
      out.putShort((short) encoder.sample()).put((byte) encoder.stepIndex());
      for (int frame = 0; frame < FRAMES; frame += 2 * divisor) {
        int first = encoder.encode(mean(samples, frame, divisor, channel, channels));
        int second = encoder.encode(mean(samples, frame + divisor, divisor, channel, channels));
        out.put((byte) (first << 4 | second));
      }
    }
    return out.array();
  }

  /** Returns {@link #SAMPLES} samples, or nothing for a malformed packet. */
  static Optional<short[]> decode(byte[] packet) {
    int divisor = packet.length < HEADER_BYTES ? 0 : packet[0];
    int channels = packet.length < HEADER_BYTES ? 0 : packet[1];
    if (divisor < 1
        || divisor > MAX_DIVISOR
        || channels > Sound.CHANNELS
        || packet.length != length(divisor, channels)) {
      return Optional.empty();
    }
    short[] samples = new short[SAMPLES];
    ByteBuffer in = ByteBuffer.wrap(packet).position(HEADER_BYTES);
    for (int channel = 0; channel < channels; channel++) {
      var decoder = new Adpcm(in.getShort(), Byte.toUnsignedInt(in.get()));
      int codes = 0;
      for (int i = 0; i < FRAMES / divisor; i++) {
        codes = i % 2 == 0 ? in.get() : codes << 4;
        int from = decoder.sample();
        int to = decoder.decode(codes >> 4 & 0xf);
        for (int step = 1; step <= divisor; step++) {
          int at = 2 * (i * divisor + step - 1);
          short value = (short) (from + (to - from) * step / divisor);
          // The first channel also fills the second, which a stereo packet then overwrites.
          samples[at + channel] = value;
          samples[at + 1] = value;
        }
      }
    }
    return Optional.of(samples);
  }

  private static int length(int divisor, int channels) {
    return HEADER_BYTES + channels * (STATE_BYTES + FRAMES / divisor / 2);
  }

  private static int channelsIn(short[] samples) {
    int channels = 0;
    for (int i = 0; i < samples.length && channels < 2; i += 2) {
      channels = samples[i] != samples[i + 1] ? 2 : samples[i] != 0 ? 1 : channels;
    }
    return channels;
  }

  /** The mean of {@code count} frames: of one channel, or of both if only one is sent. */
  private static int mean(short[] samples, int frame, int count, int channel, int channels) {
    int sum = 0;
    for (int at = 2 * frame; at < 2 * (frame + count); at += 2) {
      sum += channels == 1 ? samples[at] + samples[at + 1] : 2 * samples[at + channel];
    }
    return sum / (2 * count);
  }
}
