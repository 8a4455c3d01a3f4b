package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.casement.capture.Sound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundCodecTest {
  /** One packet's samples. Multiples of 25 Hz go on seamlessly when they are repeated. */
  static short[] tones(int leftHertz, int rightHertz) {
    short[] samples = new short[SoundCodec.SAMPLES];
    for (int i = 0; i < samples.length; i++) {
      int hertz = i % 2 == 0 ? leftHertz : rightHertz;
      samples[i] = (short) (12_000 * Math.sin(2 * Math.PI * hertz * (i >> 1) / Sound.RATE));
    }
    return samples;
  }

  @ParameterizedTest
  @CsvSource({
    "400, 1000, false, 1928, 35",
    "1000, 1000, false, 965, 35",
    "200, 200, true, 325, 28",
    "0, 0, false, 2, 99"
  })
  void aLaterPacketDecodesAloneToNearlyTheSameSound(
      int left, int right, boolean narrow, int bytes, double decibels) {
    var codec = new SoundCodec();
    short[] sent = tones(left, right);
    codec.encode(sent, narrow);
    byte[] packet = codec.encode(sent, narrow);
    short[] heard = SoundCodec.decode(packet).orElseThrow();
    double noise = 0;
    for (int i = 0; i < sent.length; i++) {
      noise += Math.pow(sent[i] - heard[i], 2) / sent.length;
    }
    assertThat(packet).hasSize(bytes);
    assertThat(10 * Math.log10(12_000.0 * 12_000 / 2 / noise)).isGreaterThan(decibels);
  }

  /** The viewer's test has the same numbers. */
  @Test
  void decodesTheProtocolsExample() {
    byte[] packet = Arrays.copyOf(new byte[] {2, 1, 0x03, (byte) 0xe8, 40, 0x7a, 0x0f}, 485);
    assertThat(SoundCodec.decode(packet).orElseThrow())
        .startsWith(1315, 1315, 1631, 1631, 1405, 1405, 1179, 1179, 1220, 1220, 1261, 1261);
  }

  @Test
  void anyBytesGiveAWholePacketOfSoundOrNone() {
    var random = new Random(1);
    int[] lengths = {0, 1, 2, 3, 325, 485, 648, 965, 968, 1_928, 2_891};
    int decoded = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] packet = new byte[lengths[random.nextInt(lengths.length)]];
      random.nextBytes(packet);
      for (int at = 0; at < Math.min(2, packet.length); at++) {
        packet[at] = (byte) (random.nextInt(7) - 2);
      }
      decoded += SoundCodec.decode(packet).map(samples -> samples.length).orElse(0);
    }
    assertThat(decoded).isPositive().matches(samples -> samples % SoundCodec.SAMPLES == 0);
  }
}
