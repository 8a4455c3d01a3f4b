package org.casement.capture.audio.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.pulse.ServerState.Sink;
import org.casement.capture.audio.pulse.ServerState.SinkInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramMixerTest {
  private final ProgramMixer mixer = new ProgramMixer();

  @Test
  void silenceHasTheSinksPace() {
    mixer.advance(Sound.CHUNK * 5 / 2);
    assertThat(drain()).hasSize(2).allMatch(chunk -> Arrays.equals(chunk, new short[Sound.CHUNK]));
    mixer.advance(Sound.CHUNK / 2);
    assertThat(drain()).hasSize(1);
  }

  @Test
  void oneProgramIsNotDelayed() {
    mixer.add(1, stereo(Sound.CHUNK, 7, -9));
    assertThat(drain()).containsExactly(stereo(Sound.CHUNK, 7, -9));
  }

  @Test
  void aSumThatIsTooLoudIsClipped() {
    mixer.add(1, stereo(Sound.CHUNK, 30_000, -30_000));
    mixer.add(2, stereo(Sound.CHUNK, 30_000, -30_000));
    assertThat(drain()).containsExactly(stereo(Sound.CHUNK, 32_767, -32_768));
  }

  @Test
  void aProgramThatStopsHoldsTheOthersUpOnceAndBriefly() {
    mixer.add(1, stereo(Sound.CHUNK, 1, 0));
    mixer.add(2, stereo(Sound.CHUNK, 0, 2));
    drain();
    mixer.add(1, stereo((ProgramMixer.MAX_LAG_CHUNKS - 1) * Sound.CHUNK, 1, 0));
    assertThat(drain()).isEmpty();
    mixer.add(1, stereo(Sound.CHUNK, 1, 0));
    assertThat(drain()).hasSize(ProgramMixer.MAX_LAG_CHUNKS);
    mixer.add(1, stereo(Sound.CHUNK, 1, 0));
    assertThat(drain()).containsExactly(stereo(Sound.CHUNK, 1, 0));
  }

  @Test
  void whenTheLastProgramIsLateNoTimeIsLostOrSentTwice() {
    mixer.add(1, stereo(Sound.CHUNK, 1, 0));
    drain();
    int chunks = 0;
    for (int i = 0; i < 20; i++) {
      mixer.advance(Sound.CHUNK);
      chunks += drain().size();
    }
    assertThat(chunks).isEqualTo(20);

    mixer.add(1, stereo(20 * Sound.CHUNK, 1, 0));
    assertThat(drain()).hasSize(ProgramMixer.MAX_START_CHUNKS);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void piecesOfAnyLengthInAnyOrderMakeAnUnbrokenMix(int seed) {
    var random = new Random(seed);
    mixer.add(1, stereo(Sound.CHUNK, 1, 0));
    mixer.add(2, stereo(Sound.CHUNK, 0, 2));
    List<short[]> mixed = drain();
    int total = Sound.CHUNK;
    for (int cycle = 0; cycle < 500; cycle++) {
      int length = 2 * (1 + random.nextInt(Sound.CHUNK));
      total += length;
      int first = random.nextInt(3);
      for (int i = first; i < first + 3; i++) {
        switch (i % 3) {
          case 0 -> mixer.advance(length);
          case 1 -> mixer.add(1, stereo(length, 1, 0));
          default -> mixer.add(2, stereo(length, 0, 2));
        }
        mixed.addAll(drain());
      }
    }
    assertThat(mixed)
        .hasSize(total / Sound.CHUNK)
        .allMatch(chunk -> Arrays.equals(chunk, stereo(Sound.CHUNK, 1, 2)));
  }

  @ParameterizedTest
  @CsvSource({"speaker, false, [10]", "speaker, true, []", "headset, false, []"})
  void onlyOthersStreamsThatTheDefaultSinkPlaysAreShared(
      String defaultSink, boolean isSilenced, String shared) {
    var sink = new Sink(new Device("speaker", "Speaker"), 1, "speaker.monitor", isSilenced);
    var inputs =
        List.of(
            new SinkInput(10, 1, false, false),
            new SinkInput(11, 1, false, true),
            new SinkInput(12, 2, false, false),
            new SinkInput(13, 1, true, false));

    assertThat(ProgramRecording.shared(sink, defaultSink, inputs)).hasToString(shared);
  }

  private List<short[]> drain() {
    List<short[]> chunks = new ArrayList<>();
    for (short[] chunk = mixer.poll(); chunk != null; chunk = mixer.poll()) {
      chunks.add(chunk);
    }
    return chunks;
  }

  private static short[] stereo(int length, int left, int right) {
    short[] samples = new short[length];
    for (int i = 0; i < length; i++) {
      samples[i] = (short) (i % 2 == 0 ? left : right);
    }
    return samples;
  }
}
