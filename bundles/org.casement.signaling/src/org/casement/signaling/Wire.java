package org.casement.signaling;

/** A connection that carries opaque bytes, or drops them. One thread at a time calls it. */
public interface Wire extends AutoCloseable {
  /** Hears from a wire. Any thread may call it; it returns at once. */
  interface Listener {
    void received(byte[] message);

    /** The wire is of no more use. The cause is a sentence for the user, or empty. */
    void closed(String cause);
  }

  /** Takes up to {@link Rendezvous#LARGEST_MESSAGE} bytes, which nobody changes any more. */
  void send(byte[] message);

  /** What has been sent gets a moment to leave. */
  @Override
  void close();
}
