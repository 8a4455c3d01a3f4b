package org.casement.room.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** This process in a room. */
public interface LocalParticipant extends Participant {
  int MOST_ATTRIBUTES = 16;
  int LONGEST_ATTRIBUTE = 200;

  /** The receiver of a signal that is for all the others. */
  String EVERYONE = "";

  @Override
  List<LocalPublication> publications();

  /** Fails with a {@link RefusedException} if the source does not open or the host refuses. */
  CompletableFuture<LocalPublication> publish(TrackRequest request);

  void askToPublish();

  /**
   * Sets one of its {@link #attributes}, which those who come later get too. An empty value removes
   * it.
   *
   * @param key up to 40 letters, digits, dots and hyphens
   * @throws IllegalArgumentException if the key or the value is over the limits
   */
  void setAttribute(String key, String value);

  /**
   * Sends a text through the host, in order, to one participant. One of the two must be the host or
   * publish a picture, and only the host can send to {@link #EVERYONE}. It is dropped if the
   * receiver is reconnecting, or if a guest sends over 60 a second.
   *
   * @param topic of the form of an attribute's key
   * @throws IllegalArgumentException if it is over {@link LocalPublication#LONGEST_MESSAGE} chars
   */
  void signal(String to, String topic, String text);
}
