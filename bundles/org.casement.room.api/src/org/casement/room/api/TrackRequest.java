package org.casement.room.api;

import java.util.List;
import java.util.Objects;

/**
 * Describes a track to publish.
 *
 * @param source a capture source's id for video; {@code microphone} or {@code system-audio} for
 *     audio; empty for data
 * @param name the name that others see, or empty to use the source's title
 * @param audience empty for everyone, or the id of the only participant who can see the track. The
 *     host hides the track's id from all others: it drops each line of a signal, and each word of
 *     an attribute, that names it
 */
public record TrackRequest(
    TrackKind kind, String source, String name, Priority priority, String audience) {
  public TrackRequest {
    List.of(kind, source, name, priority, audience).forEach(Objects::requireNonNull);
  }

  /** Describes a track that everyone can see. */
  public TrackRequest(TrackKind kind, String source, String name, Priority priority) {
    this(kind, source, name, priority, "");
  }

  /** Returns a copy whose audience is this participant alone. */
  public TrackRequest onlyFor(Participant participant) {
    return new TrackRequest(kind, source, name, priority, participant.id());
  }

  public static TrackRequest video(String source) {
    return new TrackRequest(TrackKind.VIDEO, source, "", Priority.STANDARD);
  }

  public static TrackRequest audio(String source) {
    return new TrackRequest(TrackKind.AUDIO, source, "", Priority.STANDARD);
  }

  public static TrackRequest data(String name) {
    return new TrackRequest(TrackKind.DATA, "", name, Priority.STANDARD);
  }
}
