package org.casement.signaling;

/**
 * A client's connection to a room or a lobby. It carries opaque messages and may drop them.
 *
 * <p>Calls come from one thread at a time. Whoever opened the wire closes it.
 */
public interface Wire extends AutoCloseable {
  /**
   * Receives a wire's events. A backend may call it from any thread, and the calls do not block.
   */
  interface Listener {
    /** Delivers a message. The backend must not change the array afterwards. */
    void received(byte[] message);

    /**
     * Reports that the connection is closed for good.
     *
     * @param cause a sentence for the user, or empty
     */
    void closed(String cause);
  }

  /**
   * Sends at most {@link Rendezvous#LARGEST_MESSAGE} bytes. Neither side changes the array
   * afterwards.
   */
  void send(byte[] message);

  /**
   * Returns how much longer the host's answer may take at present, because the backend holds
   * messages back to stay within a rate limit. Casement waits this much longer before it
   * reconnects. Any thread may call this, and it must return at once.
   *
   * @since 1.2
   */
  default long pacingMillis() {
    return 0;
  }

  /** Closes the connection, after a short time to flush what has been sent. */
  @Override
  void close();
}
