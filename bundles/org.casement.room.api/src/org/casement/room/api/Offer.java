package org.casement.room.api;

/**
 * Bytes that a participant holds ready for the others, such as a file. Everyone in the room is told
 * of an offer, including those who join later, and each may open a stream of it. See {@link
 * LocalParticipant#offer}.
 *
 * @since 1.2
 */
public interface Offer {
  /** The maximum number of offers of one participant. */
  int MOST_OFFERS = 32;

  /** The maximum length of a description, an argument or a reply, in chars. */
  int LONGEST_TEXT = 1_000;

  /** Returns the participant who has made the offer. */
  Participant participant();

  /** Returns the kind of offer. A plug-in must ignore the topics of others. */
  String topic();

  /** Returns what the participant says of the bytes. It is not verified. */
  String description();
}
