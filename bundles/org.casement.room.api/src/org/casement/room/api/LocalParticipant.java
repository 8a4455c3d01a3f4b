package org.casement.room.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The participant that represents this process in a room. */
public interface LocalParticipant extends Participant {
  /** The maximum number of attributes of one participant. */
  int MOST_ATTRIBUTES = 16;

  /** The maximum length of an attribute's value, in chars. */
  int LONGEST_ATTRIBUTE = 200;

  /** The recipient to give to {@link #signal} for a broadcast to all other participants. */
  String EVERYONE = "";

  @Override
  List<LocalPublication> publications();

  /**
   * Opens the source and publishes it. The future fails with a {@link RefusedException} if the
   * source does not open or the host refuses.
   */
  CompletableFuture<LocalPublication> publish(TrackRequest request);

  /**
   * Asks the host for permission to publish. The answer arrives as {@link
   * RoomListener#participantChanged}.
   */
  void askToPublish();

  /**
   * Sets one of this participant's {@link #attributes}, which everyone sees, including those who
   * join later. An empty value removes it.
   *
   * @param key up to 40 letters, digits, dots and hyphens
   * @throws IllegalArgumentException if the key or the value is over the limits
   */
  void setAttribute(String key, String value);

  /**
   * Sends a text message, in order, through the host. The recipient gets {@link
   * RoomListener#signalled}.
   *
   * <p>Either the sender or the recipient must be the host or publish a picture. The message is
   * dropped if the recipient is reconnecting, or if a guest sends over 60 a second.
   *
   * @param to a participant's id. The host may also give {@link #EVERYONE}
   * @param topic names the kind of message, in the same form as an attribute's key
   * @throws IllegalArgumentException if the topic is malformed, or the text is over {@link
   *     LocalPublication#LONGEST_MESSAGE} chars
   */
  void signal(String to, String topic, String text);

  /**
   * Offers bytes to the others. That needs permission to publish, and the offer ends with it. The
   * future fails with a {@link RefusedException} if the host refuses, or is too old for offers.
   *
   * @param topic names the kind of offer, in the same form as an attribute's key
   * @throws IllegalArgumentException if the topic is malformed, or the description is over {@link
   *     Offer#LONGEST_TEXT} chars
   * @since 1.2
   */
  default CompletableFuture<LocalOffer> offer(String topic, String description) {
    return CompletableFuture.failedFuture(
        new RefusedException("notAllowed", "This room takes no offers."));
  }
}
