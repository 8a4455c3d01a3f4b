package org.casement.signaling;

/**
 * A backend's lobbies, where a team's workbenches announce themselves. Register one as an OSGi
 * service. It is called on worker threads, and is not trusted: what it carries is sealed.
 */
public interface Lobbies {
  /** Whether a location, as in a {@link RendezvousRequest}, is of this backend's kind. */
  boolean accepts(String location);

  /** What is sent reaches all who have entered with the same id, perhaps the sender too. */
  Wire enter(String location, String lobbyId, Wire.Listener listener) throws SignalingException;
}
