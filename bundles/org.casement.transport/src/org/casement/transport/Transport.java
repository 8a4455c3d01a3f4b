package org.casement.transport;

/**
 * Creates the connections that carry tracks between participants. Register one as an OSGi service.
 *
 * <p>A room calls {@link #connect} and its connections from one thread, and abandons the transport
 * if a call takes five seconds. When the service is unregistered, rooms close its connections and
 * reconnect with the transport {@code direct}.
 */
public interface Transport {
  /** Returns whether this is the transport that the user has named, such as {@code direct}. */
  boolean accepts(String name);

  /**
   * Loads what connections will need, such as native libraries. Casement calls this on a worker
   * thread before a room opens, and waits for up to twenty seconds.
   */
  void prepare() throws TransportException;

  /** Starts one end of a subscription without blocking. The caller closes the result. */
  Connection connect(Role role, Ice ice, ConnectionListener listener);
}
