package org.casement.room.api;

import java.io.IOException;

/**
 * Reports that a stream of an {@link Offer} has ended early.
 *
 * @since 1.2
 */
public final class StreamException extends IOException {
  /** The network has failed. A new stream may work, and waits until both ends are back. */
  public static final String INTERRUPTED = "interrupted";

  /** The recipient has closed the stream. */
  public static final String CANCELLED = "cancelled";

  /** The offer has ended. */
  public static final String WITHDRAWN = "withdrawn";

  /** One of the two ends has left the room. */
  public static final String LEFT = "left";

  /** No direct connection could be made, and the signaling backend carries no streams. */
  public static final String NO_ROUTE = "noRoute";

  /** The recipient has asked for too many streams. A later one may work. */
  public static final String BUSY = "busy";

  private static final long serialVersionUID = 1;

  private final String code;

  public StreamException(String code) {
    super("The stream has ended early (" + code + ").");
    this.code = code;
  }

  /** Returns one of this class's constants, or what was given to {@link StreamRequest#abort}. */
  public String code() {
    return code;
  }
}
