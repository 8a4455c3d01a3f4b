package org.casement.room.api;

import java.util.Optional;
import org.casement.capture.Place;

/**
 * A track that this process publishes. It is unpublished automatically if its source stops, or the
 * host withdraws the permission to publish.
 */
public interface LocalPublication extends Publication {
  /** The maximum length of a data message or a signal, in chars. */
  int LONGEST_MESSAGE = 4_000;

  /** Returns the id of the track's current source, or an empty string for a data track. */
  String source();

  /**
   * Returns the id of the only participant who can see this track, or an empty string if everyone
   * can. See {@link TrackRequest#audience}.
   */
  String audience();

  /** Returns the {@link org.casement.capture.Capture#place} of the track's picture. */
  Optional<Place> place();

  /** Returns the {@link org.casement.capture.Capture#handle} of the track's picture. */
  default Optional<String> handle() {
    return Optional.empty();
  }

  /** Pauses or resumes a video track, or mutes or unmutes an audio track. */
  void setEnabled(boolean enabled);

  void setPriority(Priority priority);

  /**
   * Sends a text to a data track's subscribers, reliably and in order, through the host. The host
   * forwards 20 messages a second from one participant, after a burst of 60, and drops the rest.
   *
   * @throws IllegalArgumentException if the text is over {@link #LONGEST_MESSAGE} chars, or this is
   *     not a data track
   */
  void send(String message);

  /** Ends the track and closes its source. */
  void unpublish();
}
