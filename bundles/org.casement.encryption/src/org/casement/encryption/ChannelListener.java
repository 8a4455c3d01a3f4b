package org.casement.encryption;

/** Hears from a secure channel, on the thread that feeds the channel. */
public interface ChannelListener {
  void established(Peer peer);

  void received(byte[] message);
}
