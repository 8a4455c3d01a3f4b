package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AudioPlayerTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<Short> played = new CopyOnWriteArrayList<>();
  private final AtomicInteger refusals = new AtomicInteger();
  private final AudioPlayer player =
      new AudioPlayer(() -> Optional.of(new FirstRelease()), () -> true, warnings::add);

  /** A plug-in with only the methods of API 1.0. */
  private final class FirstRelease implements Sound, Sound.Output {
    @Override
    public Input record(String source) throws CaptureException {
      throw new CaptureException("No microphone.");
    }

    @Override
    public Output play() throws CaptureException {
      if (refusals.getAndDecrement() > 0) {
        throw new CaptureException("No speaker.");
      }
      return this;
    }

    @Override
    public void write(short[] samples) {
      played.add(samples[0]);
    }

    @Override
    public void close() {}
  }

  @AfterEach
  void close() {
    player.close();
  }

  @Test
  void aFullQueueLosesItsOldestAudio() {
    for (short i = 1; i <= 100; i++) {
      player.offer(new short[] {i, i});
    }
    player.start();

    await().until(() -> played.contains((short) 100));
    assertThat(played).hasSize(15).isSorted().startsWith((short) 86);
  }

  @Test
  void aMissingSpeakerIsReportedOnceAndUsedWhenItComes() {
    refusals.set(3);
    player.start();

    await()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> {
              player.offer(new short[AudioPlayer.RETRY_SAMPLES]);
              return !played.isEmpty();
            });
    assertThat(warnings).containsExactly("Sound cannot be played. No speaker.");
  }
}
