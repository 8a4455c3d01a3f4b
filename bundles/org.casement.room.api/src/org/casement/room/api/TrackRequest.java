package org.casement.room.api;

import java.util.List;
import java.util.Objects;

/**
 * A track to publish.
 *
 * @param source a capture source's id; {@code microphone} or {@code system-audio}; empty for data
 * @param name empty for the source's title
 * @param audience empty for everyone, or the id of the one participant who learns of the track. The
 *     others also get no line of a signal, and no word of an attribute, that names it
 */
public record TrackRequest(
    TrackKind kind, String source, String name, Priority priority, String audience) {
  public TrackRequest {
    List.of(kind, source, name, priority, audience).forEach(Objects::requireNonNull);
  }

  public TrackRequest(TrackKind kind, String source, String name, Priority priority) {
    this(kind, source, name, priority, "");
  }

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
