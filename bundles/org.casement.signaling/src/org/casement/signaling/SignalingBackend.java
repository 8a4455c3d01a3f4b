package org.casement.signaling;

/**
 * The host's side of a signaling backend, which carries opaque messages between a host and its
 * guests. Register one as an OSGi service.
 *
 * <p>A backend need be neither trusted nor reliable: Casement encrypts messages end to end, and
 * retransmits those that are dropped.
 *
 * <p>Casement calls it on worker threads, possibly on several at once. A call may block for up to
 * five seconds, and {@link #host} for twenty. When the service is unregistered, each room that uses
 * it first moves its guests to {@code lan}, which can take a few seconds, and then closes its
 * rendezvous.
 */
public interface SignalingBackend {
  /** Returns a short name for events and messages, such as {@code mqtt}. */
  String name();

  /** Returns whether this backend handles the location, which is {@code lan} or a URL. */
  boolean accepts(String location);

  /**
   * Opens a room's endpoint, and blocks until guests can reach it. The caller closes the result.
   */
  Rendezvous host(RendezvousRequest request, RendezvousListener listener) throws SignalingException;
}
