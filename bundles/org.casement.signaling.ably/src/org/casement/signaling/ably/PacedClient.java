package org.casement.signaling.ably;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.casement.signaling.pubsub.Outbox;

/**
 * Subscribes to one channel, and publishes frames in batches, at the rate that its owner allows.
 * Used on the loop.
 */
final class PacedClient implements SdkConnection.Listener {
  /** Decides how the client publishes, and receives its events. */
  interface Owner {
    /** How many messages a second may be published at present. */
    int rate();

    /** The least time between two messages. */
    default long intervalMillis() {
      return 1_000 / rate();
    }

    /** Returns the channel on which to publish to the recipient. */
    String channelOf(String recipient);

    /** Returns the bytes that go before the frames in a message. */
    byte[] header();

    void received(ByteBuffer payload);

    /** Reports each outcome of connecting or publishing. It is empty for a success. */
    void report(Optional<Fault> fault);
  }

  final Subscriber subscriber;

  private final EventLoop loop;
  private final Owner owner;
  private final Outbox outbox = new Outbox(0);
  private final RateWindow window = new RateWindow();
  private CompletableFuture<Void> flushed = CompletableFuture.completedFuture(null);
  private Future<?> timer = CompletableFuture.completedFuture(null);

  PacedClient(EventLoop loop, Credentials credentials, String channel, Owner owner) {
    this.loop = loop;
    this.owner = owner;
    subscriber = new Subscriber(loop, credentials, channel, this);
  }

  void send(String recipient, byte[] frame) {
    outbox.add(recipient, frame);
    flushed = flushed.isDone() ? new CompletableFuture<>() : flushed;
    // Frames that are already waiting for the loop then join the batch.
    drainAfter(0);
  }

  /** Completes when Ably has answered all messages, after which the process may end. */
  CompletableFuture<Void> flushed() {
    return flushed;
  }

  void close() {
    timer.cancel(false);
    subscriber.close();
    flushed.complete(null);
  }

  @Override
  public void attached() {
    owner.report(Optional.empty());
    drain();
  }

  @Override
  public void received(byte[] payload) {
    owner.received(ByteBuffer.wrap(payload));
    // The message may have raised the rate.
    drain();
  }

  @Override
  public void failed(Fault fault) {
    window.abandon(EventLoop.now());
    owner.report(Optional.of(fault));
  }

  private void drain() {
    SdkConnection connection = subscriber.connection().orElse(null);
    if (outbox.isEmpty() && !window.awaitsAnswer()) {
      flushed.complete(null);
    } else if (!outbox.isEmpty() && connection != null) {
      long now = EventLoop.now();
      outbox.pace(owner.intervalMillis());
      long wait =
          Math.max(
              outbox.waitMillis(now), window.waitMillis(outbox.nextBytes(), owner.rate(), now));
      if (wait == 0) {
        outbox.take(now).ifPresent(batch -> publish(connection, batch));
      }
      if (wait != RateWindow.UNTIL_ANSWERED) {
        drainAfter(wait);
      }
    }
  }

  private void publish(SdkConnection connection, Outbox.Publication batch) {
    byte[] header = owner.header();
    var payload = ByteBuffer.allocate(header.length + batch.payload().length);
    Consumer<Optional<Fault>> answer =
        fault -> {
          window.answered(batch.payload().length, EventLoop.now());
          owner.report(fault);
          drain();
        };
    window.sent(batch.payload().length);
    connection.publish(
        owner.channelOf(batch.topic()), payload.put(header).put(batch.payload()).array(), answer);
  }

  private void drainAfter(long millis) {
    timer.cancel(false);
    timer = loop.schedule(this::drain, millis);
  }
}
