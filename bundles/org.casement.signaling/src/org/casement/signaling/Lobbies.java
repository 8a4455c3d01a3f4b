package org.casement.signaling;

/**
 * Gives access to a backend's lobbies. A lobby is a broadcast channel on which a team's workbenches
 * announce their presence. Register one as an OSGi service.
 *
 * <p>Casement calls it on worker threads, and encrypts all that it sends, so the backend need not
 * be trusted. When the service is unregistered, its wires are closed.
 */
public interface Lobbies {
  /** Returns whether this backend handles the location. See {@link RendezvousRequest#location}. */
  boolean accepts(String location);

  /**
   * Joins a lobby. A message sent on the wire reaches everyone who has joined with the same id,
   * possibly including the sender. The caller closes the result.
   */
  Wire enter(String location, String lobbyId, Wire.Listener listener) throws SignalingException;
}
