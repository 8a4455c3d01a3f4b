package org.casement.signaling;

/**
 * The client side of a signaling backend, with which a workbench joins a room. Register one as an
 * OSGi service.
 *
 * <p>Casement calls it on worker threads. When the service is unregistered, its wires are closed.
 */
public interface Dialer {
  /** Returns whether this dialer can connect to the address, which is an {@link Entrance#via}. */
  boolean dials(String via);

  /**
   * Connects to a room's host, and blocks until messages can be sent. The caller closes the result.
   *
   * @param room the room's id, or the six-digit code of a short link
   */
  Wire dial(Entrance entrance, String room, Wire.Listener listener) throws SignalingException;
}
