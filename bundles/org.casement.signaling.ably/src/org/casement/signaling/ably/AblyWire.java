package org.casement.signaling.ably;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.pubsub.Batches;

/** A guest's or lobby member's connection. It reconnects by itself after a transient fault. */
abstract class AblyWire implements Wire, PacedClient.Owner {
  private final EventLoop loop = new EventLoop();
  private final Credentials credentials;
  private final Wire.Listener listener;
  private final PacedClient client;

  AblyWire(Credentials credentials, String channel, Wire.Listener listener) {
    this.credentials = credentials;
    this.listener = listener;
    client = new PacedClient(loop, credentials, channel, this);
  }

  /** Blocks until messages can be sent. */
  final Wire open() throws SignalingException {
    try {
      loop.await(() -> client.subscriber.open().thenCompose(attached -> check(client.subscriber)));
      return this;
    } catch (SignalingException e) {
      close();
      throw e;
    }
  }

  /** Makes any further check of the first connection. */
  CompletableFuture<Void> check(Subscriber subscriber) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public final void send(byte[] message) {
    loop.post(() -> client.send("", message));
  }

  @Override
  public final void close() {
    loop.close(client::flushed, client::close);
  }

  @Override
  public void received(ByteBuffer payload) {
    Batches.unpack(payload).forEach(listener::received);
  }

  @Override
  public final void report(Optional<Fault> fault) {
    if (fault.isPresent() && !fault.get().isTransient()) {
      client.close();
      listener.closed(fault.get().sentence(credentials));
    }
  }
}
