package org.casement.signaling;

/** Hears from a backend. Any thread may call it; it returns at once. */
public interface RendezvousListener {
  /**
   * A guest sent a message, which now belongs to the listener.
   *
   * @param guest the guest's address in the room, unique to its connection
   * @param origin where the guest seems to be, such as an IP address, for the host to read
   */
  void received(String guest, String origin, byte[] message);

  /** A guest's connection is gone. Backends that cannot tell need not call this. */
  void disconnected(String guest);

  /** Another room has the advertised code, so this one should pick a new one. */
  void shortCodeTaken(String shortCode);

  /**
   * Guests cannot find the room for now, and the backend keeps trying. The host reads the reason.
   */
  default void interrupted(String reason) {}

  /** The interruption is over. */
  default void restored() {}
}
