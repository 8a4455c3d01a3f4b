package org.casement.transport;

/**
 * Carries tracks between participants. Register one as an OSGi service.
 *
 * <p>A room calls {@link #connect} and its connections from one thread, and gives the transport up
 * if a call takes five seconds. When the service is withdrawn, rooms close its connections, and
 * make them anew with {@code direct}.
 */
public interface Transport {
  /** Whether a name such as {@code direct} means this transport. */
  boolean accepts(String name);

  /** Loads what connections will need. Called on a worker thread before a room opens. */
  void prepare() throws TransportException;

  /** Starts one end of a subscription, and returns at once. */
  Connection connect(Role role, Ice ice, ConnectionListener listener);
}
