package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  @ParameterizedTest
  @CsvSource({"10.0, 480, 2", "10.15, 480, 1", "10.3, 160, 1"})
  void audioComesOutAtFortyEightKilohertzOfRealTime(double millisApart, int frames, int channels) {
    var resampler = new Resampler();
    short[] level = new short[frames * channels];
    Arrays.fill(level, (short) 1_000);
    long samples = 0;
    for (int chunk = 0; chunk < 2_000; chunk++) {
      short[] out = resampler.next(level, channels, (long) (chunk * millisApart * 1e6));
      if (chunk >= 1_000) {
        samples += out.length;
        assertThat(out).containsOnly(1_000);
      }
    }
    assertThat(samples / 2 / millisApart).isBetween(47_990.0, 48_010.0);
  }
}
