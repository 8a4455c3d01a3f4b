package org.casement.room.api;

import java.io.InputStream;

/**
 * An offer that another participant has made.
 *
 * @since 1.2
 */
public interface RemoteOffer extends Offer {
  /**
   * Asks for the bytes. They arrive in order, encrypted from end to end, and no faster than they
   * are read or than leaves room for pictures and sound.
   *
   * <p>Reading blocks, and fails with a {@link StreamException} if the stream ends early. Closing
   * the stream, on any thread, cancels it. A stream may have to wait for its turn: a participant
   * has eight at a time each way, and one for each topic from any one other participant.
   *
   * @param argument for {@link StreamRequest#argument}, such as the position to start at
   * @throws IllegalArgumentException if the argument is over {@link #LONGEST_TEXT} chars
   */
  InputStream open(String argument);

  /**
   * Sends a text to the participant who has made the offer, as {@link RoomListener#offerAnswered}.
   * It is dropped if the offer has ended, or if a guest sends over 20 a second.
   *
   * @throws IllegalArgumentException if the text is over {@link #LONGEST_TEXT} chars
   */
  void reply(String text);
}
