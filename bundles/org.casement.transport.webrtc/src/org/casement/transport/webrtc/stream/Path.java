package org.casement.transport.webrtc.stream;

/** An unreliable route to the subscriber, with a congestion window that cannot be read. */
public interface Path {
  void send(byte[] packet);

  /** Returns whether a packet is still waiting for room in the congestion window. */
  boolean isBlocked();
}
