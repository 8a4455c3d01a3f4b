package org.casement.transport;

/**
 * A media server, or SFU: each track is sent to it once, and it sends that on to the subscribers.
 * Register one as an OSGi service. Only the host needs it, and everyone is told that the server can
 * see the picture. When it is withdrawn, rooms go back to {@code direct}.
 */
public interface Forwarder {
  /** A short word for events and messages, such as {@code janus}. */
  String name();

  /** Whether a transport's name, which may hold credentials, is of this forwarder's kind. */
  boolean accepts(String transport);

  /** Called on a worker thread. The caller closes the result. */
  Conference open(String transport, Conference.Listener listener) throws TransportException;
}
