package org.casement.room.api;

import java.io.OutputStream;

/**
 * The sending end of a stream that another participant has {@linkplain RemoteOffer#open opened}. It
 * holds one of this participant's turns until it is closed or aborted.
 *
 * @since 1.2
 */
public interface StreamRequest {
  Recipient recipient();

  /** Returns what the recipient has given to {@link RemoteOffer#open}. It is not verified. */
  String argument();

  /**
   * Returns where to write the bytes, on a thread that may block. Nothing is buffered, so write 64
   * KiB or more at a time. Writing fails with a {@link StreamException} once the stream has ended
   * early. Closing marks the regular end, and does not wait for the recipient.
   */
  OutputStream output();

  /**
   * Ends the stream early.
   *
   * @param code for the recipient's {@link StreamException#code}, in the form of an attribute's key
   * @throws IllegalArgumentException if the code is malformed
   */
  void abort(String code);
}
