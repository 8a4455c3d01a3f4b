package org.casement.capture.audio.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Recording;
import org.junit.jupiter.api.Test;

class PlaybackMixerTest {
  private final List<Runnable> threads = new ArrayList<>();
  private final List<Short> played = new ArrayList<>();
  private final PlaybackMixer mixer = new PlaybackMixer(ShortLivedLine::new, threads::add);
  private int openLines;

  /** It is unplugged during its third chunk. */
  private final class ShortLivedLine implements Playback {
    ShortLivedLine() {
      openLines++;
    }

    @Override
    public void write(short[] samples) throws CaptureException {
      played.add(samples[Sound.CHUNK - 1]);
      if (played.size() == 3) {
        throw new CaptureException("Unplugged.");
      }
    }

    @Override
    public void close() {
      openLines--;
    }
  }

  @Test
  void theEchoReferenceIsTheMixOfAllTracksAsTheLineGetsIt() throws CaptureException {
    Recording reference = mixer.record();
    mixer.play().write(filled(2 * Sound.CHUNK, 100));
    Playback second = mixer.play();
    second.write(filled(Sound.CHUNK - 2, 20));
    second.write(filled(2, 20));
    assertThat(openLines).isOne();

    threads.get(0).run();

    assertThat(played).map(Short::intValue).containsExactly(120, 100, 0);
    for (short sample : played) {
      assertThat(reference.poll(0)).isEqualTo(filled(Sound.CHUNK, sample));
    }
    assertThat(reference.poll(0)).isNull();
  }

  @Test
  void aLineThatFailsEndsItsTracksAndTheNextOneOpensAnother() throws CaptureException {
    Playback track = mixer.play();
    threads.get(0).run();
    assertThatThrownBy(() -> track.write(new short[Sound.CHUNK]))
        .hasMessage("The speaker is gone.");
    assertThat(openLines).isZero();

    Playback next = mixer.play();
    track.close();
    assertThat(openLines).isOne();
    next.close();
    assertThat(openLines).isZero();
  }

  private static short[] filled(int length, int value) {
    short[] samples = new short[length];
    Arrays.fill(samples, (short) value);
    return samples;
  }
}
