package org.casement.signaling;

/**
 * The guest's side of a backend, by which a workbench joins a room. Register one as an OSGi
 * service. It is called on worker threads. When it is withdrawn, its wires are closed.
 */
public interface Dialer {
  /** Whether an {@link Entrance#via} is of this dialer's kind. */
  boolean dials(String via);

  /**
   * Returns once frames can be sent. The caller closes the result.
   *
   * @param room a room's id, or the six digits of a short link
   */
  Wire dial(Entrance entrance, String room, Wire.Listener listener) throws SignalingException;
}
