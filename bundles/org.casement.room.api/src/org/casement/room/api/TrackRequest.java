package org.casement.room.api;

import java.util.List;
import java.util.Objects;

/**
 * A track to publish.
 *
 * @param source a capture source's id; {@code microphone} or {@code system-audio}; empty for data
 * @param name empty for the source's title
 */
public record TrackRequest(TrackKind kind, String source, String name, Priority priority) {
  public TrackRequest {
    List.of(kind, source, name, priority).forEach(Objects::requireNonNull);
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
