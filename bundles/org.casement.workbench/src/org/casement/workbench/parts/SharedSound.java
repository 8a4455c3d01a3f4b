package org.casement.workbench.parts;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemoteTrack;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a presenter's computer is playing something that it shares. A voice is not that.
 */
final class SharedSound {
  /** The names that a workbench and a browser give to such a track. */
  private static final Set<String> NAMES = Set.of("System audio", "Shared sound");

  /** A film has pauses, through which it still counts as playing. */
  private static final long SILENCE_MILLIS = 5_000;

  /** A sample at -60 dB. */
  private static final int AUDIBLE = 32;

  private final RemoteParticipant presenter;
  private final LongSupplier millis;
  private final Consumer<short[]> sink = this::hear;
  private RemoteTrack.@Nullable Audio track;
  private volatile long playsUntil = Long.MIN_VALUE;

  SharedSound(RemoteParticipant presenter, LongSupplier millis) {
    this.presenter = presenter;
    this.millis = millis;
  }

  boolean isPlaying() {
    listenTo(
        presenter.publications().stream()
            .filter(publication -> NAMES.contains(publication.name()))
            .flatMap(publication -> publication.track().stream())
            .filter(RemoteTrack.Audio.class::isInstance)
            .map(RemoteTrack.Audio.class::cast)
            .findFirst()
            .orElse(null));
    return track != null && millis.getAsLong() < playsUntil;
  }

  void close() {
    listenTo(null);
  }

  private void listenTo(RemoteTrack.@Nullable Audio next) {
    if (next != track) {
      if (track != null) {
        track.removeSink(sink);
      }
      if (next != null) {
        next.addSink(sink);
      }
      track = next;
    }
  }

  private void hear(short[] samples) {
    for (short sample : samples) {
      if (Math.abs(sample) > AUDIBLE) {
        playsUntil = millis.getAsLong() + SILENCE_MILLIS;
        return;
      }
    }
  }
}
