package org.casement.signaling;

/**
 * Carries opaque bytes between a host and its guests. Register one as an OSGi service.
 *
 * <p>A backend is not trusted and need not be reliable: what it carries is sealed, and what it
 * drops is sent again.
 *
 * <p>Its methods are called on worker threads. When the service is withdrawn, rooms that use it
 * first move their guests to {@code lan}, which can take a few seconds, and then close their
 * rendezvous.
 */
public interface SignalingBackend {
  /** A short word for events and messages, such as {@code mqtt}. */
  String name();

  /** Whether a location, which is {@code lan} or a URL, is of this backend's kind. */
  boolean accepts(String location);

  /**
   * Makes a room reachable, and returns once guests can find it. Called on a worker thread; the
   * caller closes the result.
   */
  Rendezvous host(RendezvousRequest request, RendezvousListener listener) throws SignalingException;
}
