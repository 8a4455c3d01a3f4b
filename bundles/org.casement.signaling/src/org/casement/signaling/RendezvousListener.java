package org.casement.signaling;

/**
 * Receives the events of a {@link Rendezvous}. Casement implements it. A backend may call it from
 * any thread, and the calls do not block.
 */
public interface RendezvousListener {
  /**
   * Delivers a guest's message. The listener takes ownership of the array.
   *
   * @param guest an id of the backend's choice that is unique to the guest's connection
   * @param origin where the guest seems to be, such as an IP address. It is shown to the host
   */
  void received(String guest, String origin, byte[] message);

  /**
   * Reports that a guest's connection has closed. A backend that cannot detect this need not call
   * it.
   */
  void disconnected(String guest);

  /** Reports that another room has the advertised code, so that this room picks a new one. */
  void shortCodeTaken(String shortCode);

  /**
   * Reports that guests cannot reach the room at present, and that the backend is reconnecting.
   *
   * @param reason is shown to the host
   */
  default void interrupted(String reason) {}

  /** Reports that guests can reach the room again after {@link #interrupted}. */
  default void restored() {}

  /**
   * Offers the room STUN and TURN servers, which replace any offered before. Call it before {@link
   * SignalingBackend#host} returns, and again before the credentials expire.
   *
   * @since 1.1
   */
  default void iceServersOffered(IceServers servers) {}
}
