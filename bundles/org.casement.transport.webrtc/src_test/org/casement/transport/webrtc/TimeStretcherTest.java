package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ShortBuffer;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.casement.capture.Sound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeStretcherTest {
  private static final int CHUNKS = 1_000;
  private static final int AMPLITUDE = 30_000;

  /** A chunk of a tone, whose right channel is the opposite of its left. */
  private static short[] tone(double hertz, int chunk) {
    short[] samples = new short[Sound.CHUNK];
    for (int i = 0; i < samples.length; i += 2) {
      double seconds = (chunk * Sound.CHUNK + i) / 2.0 / Sound.RATE;
      samples[i] = (short) (AMPLITUDE * Math.sin(2 * Math.PI * hertz * seconds));
      samples[i + 1] = (short) -samples[i];
    }
    return samples;
  }

  private static ShortBuffer play(double hertz, IntToDoubleFunction timeOfChunk) {
    var stretcher = new TimeStretcher();
    var played = ShortBuffer.allocate(2 * CHUNKS * Sound.CHUNK);
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      stretcher.next(tone(hertz, chunk), timeOfChunk.applyAsDouble(chunk)).forEach(played::put);
    }
    return played.flip();
  }

  private static double millisOf(ShortBuffer samples) {
    return 10.0 * samples.limit() / Sound.CHUNK;
  }

  @ParameterizedTest
  @CsvSource({"10.1, 1000", "10.1, 85", "11, 440", "11, 123", "12.5, 3000", "15.6, 220"})
  void aSlowModuleGivesTheSamePitchInRealTimeWithoutClicks(double millisApart, double hertz) {
    ShortBuffer played = play(hertz, chunk -> 5_000 + chunk * millisApart);

    int rises = 0;
    int steepest = 0;
    int crosstalk = 0;
    for (int i = 2; i < played.limit(); i += 2) {
      rises += played.get(i - 2) < 0 && played.get(i) >= 0 ? 1 : 0;
      steepest = Math.max(steepest, Math.abs(played.get(i) - played.get(i - 2)));
      crosstalk = Math.max(crosstalk, Math.abs(played.get(i) + played.get(i + 1)));
    }
    assertThat(millisOf(played)).isCloseTo(CHUNKS * millisApart, within(80.0));
    assertThat(1_000 * rises / millisOf(played)).isCloseTo(hertz, within(hertz / 400));
    assertThat((double) steepest).isLessThan(1.05 * AMPLITUDE * 2 * Math.PI * hertz / Sound.RATE);
    assertThat(crosstalk).isLessThan(AMPLITUDE / 200);
  }

  @Test
  void aModuleThatMakesUpForItsDelaysIsLeftAlone() {
    var random = new Random(1);
    double[] times = new double[CHUNKS];
    for (int chunk = 1; chunk < CHUNKS; chunk++) {
      double delay = chunk % 50 == 0 ? random.nextDouble(100) : random.nextDouble(3);
      times[chunk] = Math.max(times[chunk - 1], 10 * chunk + delay);
    }
    var unchanged = ShortBuffer.allocate(CHUNKS * Sound.CHUNK);
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      unchanged.put(tone(440, chunk));
    }
    assertThat(play(440, chunk -> times[chunk])).isEqualTo(unchanged.flip());
  }

  @Test
  void aLongStallAddsNoDelay() {
    ShortBuffer played = play(440, chunk -> 10 * chunk + (chunk < 500 ? 0 : 2_000));
    assertThat(millisOf(played)).isEqualTo(10 * CHUNKS);
  }
}
