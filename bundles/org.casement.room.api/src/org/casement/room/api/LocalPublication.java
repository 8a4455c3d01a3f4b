package org.casement.room.api;

/** A track of this process. It unpublishes itself when its source stops, or leave is withdrawn. */
public interface LocalPublication extends Publication {
  int LONGEST_MESSAGE = 4_000;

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
