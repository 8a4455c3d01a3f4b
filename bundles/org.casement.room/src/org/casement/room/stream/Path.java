package org.casement.room.stream;

/** One of the routes that carry a stream's frames, reliably and in order. */
interface Path {
  void send(byte[] frame);

  /** Sends a few bytes that may be lost. It does nothing in the tunnel. */
  void probe(byte[] probe);
}
