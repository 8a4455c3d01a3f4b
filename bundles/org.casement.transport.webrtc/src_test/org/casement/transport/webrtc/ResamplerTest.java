package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.casement.capture.Sound;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  @ParameterizedTest
  @CsvSource({"480, 2", "480, 1", "160, 1", "441, 2"})
  void eachChunkBecomesTenMillisecondsOfStereo(int frames, int channels) {
    var resampler = new Resampler();
    short[] level = new short[frames * channels];
    Arrays.fill(level, (short) 1_000);
    resampler.next(level, channels);
    assertThat(resampler.next(level, channels)).hasSize(Sound.CHUNK).containsOnly(1_000);
  }
}
