package org.casement.signaling.web;

/** A guest's connection as its room sees it, on this server or on another node. Thread-safe. */
public interface GuestEndpoint {
  void send(byte[] message);

  /** Disconnects the guest with one of the {@link CloseCodes}. */
  void close(int code);
}
