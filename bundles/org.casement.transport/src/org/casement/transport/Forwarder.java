package org.casement.transport;

/**
 * The client of a media server (SFU). A publisher sends each track to the server once, and the
 * server forwards it to the subscribers. Register one as an OSGi service.
 *
 * <p>Only the host needs a forwarder. Every participant is told that the server can see the
 * picture. Casement calls it on worker threads. When the service is unregistered, rooms return to
 * the transport {@code direct}.
 */
public interface Forwarder {
  /** Returns a short name for events and messages, such as {@code janus}. */
  String name();

  /**
   * Returns whether this forwarder handles the transport that the user has named. That text may
   * hold credentials, so keep it out of logs.
   */
  boolean accepts(String transport);

  /**
   * Creates a room on the server. It may block for up to twenty seconds. The caller closes the
   * result.
   */
  Conference open(String transport, Conference.Listener listener) throws TransportException;
}
