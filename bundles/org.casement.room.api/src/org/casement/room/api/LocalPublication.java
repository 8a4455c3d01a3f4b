package org.casement.room.api;

import java.util.Optional;
import org.casement.capture.Place;

/** A track of this process. It unpublishes itself when its source stops, or leave is withdrawn. */
public interface LocalPublication extends Publication {
  int LONGEST_MESSAGE = 4_000;

  /** The id of the source that is behind it now; empty for data. */
  String source();

  /** See {@link TrackRequest#audience}. */
  String audience();

  /** Where its picture lies on an X11 desktop, if it does. */
  Optional<Place> place();

  void setEnabled(boolean enabled);

  void setPriority(Priority priority);

  /**
   * Sends a text to a data track's subscribers, reliably and in order, through the host. The host
   * passes on 20 messages a second from one participant, after a burst of 60, and drops the rest.
   *
   * @throws IllegalArgumentException if it is over {@link #LONGEST_MESSAGE} chars, or not data
   */
  void send(String message);

  /** Closes the source. */
  void unpublish();
}
