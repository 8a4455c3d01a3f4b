package org.casement.signaling.web;

/** The WebSocket close codes with which a server tells a client why it was disconnected. */
public final class CloseCodes {
  /** The host has disconnected the guest, or closed the room. */
  public static final int DONE = 1000;

  /** The host sent the guest nothing in time. */
  public static final int UNANSWERED = 1008;

  /** The node is stopping or has lost contact with the room's node. The client should reconnect. */
  public static final int GOING_AWAY = 1012;

  public static final int FULL = 1013;

  /**
   * This is a close code because browsers hide the HTTP status of a refused upgrade from scripts.
   */
  public static final int NO_SUCH_ROOM = 4404;

  /** The client's address has too many connections, or has tried too many wrong short codes. */
  public static final int TOO_MANY = 4429;

  private CloseCodes() {}
}
