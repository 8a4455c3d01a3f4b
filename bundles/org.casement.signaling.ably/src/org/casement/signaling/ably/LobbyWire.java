package org.casement.signaling.ably;

import java.util.concurrent.CompletableFuture;
import org.casement.signaling.Wire;

/** A member's connection to a lobby, which is one channel. Every member has the API key. */
final class LobbyWire extends AblyWire {
  private final String channel;

  LobbyWire(AblyConfig config, String channel, Wire.Listener listener) {
    super(config.credentialsFor(channel), channel, listener);
    this.channel = channel;
  }

  @Override
  CompletableFuture<Void> check(Subscriber subscriber) {
    return subscriber.checkPublishing();
  }

  @Override
  public int rate() {
    return 1;
  }

  @Override
  public String channelOf(String recipient) {
    return channel;
  }

  @Override
  public byte[] header() {
    return new byte[0];
  }
}
