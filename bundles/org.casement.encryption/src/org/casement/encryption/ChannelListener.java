package org.casement.encryption;

/** Receives a secure channel's events, on the thread that drives the channel. */
public interface ChannelListener {
  void established(Peer peer);

  void received(byte[] message);
}
