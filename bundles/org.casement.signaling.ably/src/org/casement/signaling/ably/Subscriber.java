package org.casement.signaling.ably;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stays subscribed to one channel, with a new connection after each fault. Used on the loop. */
final class Subscriber implements SdkConnection.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Subscriber.class);
  private static final long ATTACH_TIMEOUT_MILLIS = 10_000;
  private static final long RETRY_MILLIS = 1_000;

  /** For faults that only the account's owner can mend. */
  private static final long SLOW_RETRY_MILLIS = 10_000;

  /** How often {@link #open} tries while Ably limits the rate of new connections or channels. */
  private static final int MAX_RATE_LIMITED_ATTEMPTS = 4;

  private final EventLoop loop;
  private final Credentials credentials;
  private final String channel;
  private final SdkConnection.Listener listener;
  private @Nullable SdkConnection connection;
  private @Nullable CompletableFuture<Void> opening;
  private Future<?> timer = CompletableFuture.completedFuture(null);
  private boolean attached;
  private int attempts;

  Subscriber(
      EventLoop loop, Credentials credentials, String channel, SdkConnection.Listener listener) {
    this.loop = loop;
    this.credentials = credentials;
    this.channel = channel;
    this.listener = listener;
  }

  /**
   * Like {@link #connect}, but a failure of the first connection is final, and fails the result.
   */
  CompletableFuture<Void> open() {
    var result = new CompletableFuture<Void>();
    opening = result;
    connect();
    return result;
  }

  void connect() {
    attempts++;
    var next = new SdkConnection(loop, credentials, channel, this);
    connection = next;
    timer = loop.schedule(() -> failed(Fault.NO_ANSWER), ATTACH_TIMEOUT_MILLIS);
    next.connect();
  }

  /** Empty unless the channel is attached. */
  Optional<SdkConnection> connection() {
    return attached ? Optional.ofNullable(connection) : Optional.empty();
  }

  /** Fails unless Ably accepts an empty message on the channel, which receivers ignore. */
  CompletableFuture<Void> checkPublishing() {
    var result = new CompletableFuture<Void>();
    Consumer<Optional<Fault>> answer =
        fault ->
            fault
                .filter(refusal -> refusal.kind() != Fault.Kind.RATE)
                .map(this::explain)
                .ifPresentOrElse(result::completeExceptionally, () -> result.complete(null));
    Future<?> timeout =
        loop.schedule(() -> answer.accept(Optional.of(Fault.NO_ANSWER)), ATTACH_TIMEOUT_MILLIS / 2);
    connection().ifPresent(open -> open.publish(channel, new byte[1], answer));
    return result.whenComplete((done, failure) -> timeout.cancel(false));
  }

  void close() {
    timer.cancel(false);
    attached = false;
    Optional.ofNullable(connection).ifPresent(SdkConnection::close);
    connection = null;
  }

  @Override
  public void attached() {
    timer.cancel(false);
    attached = true;
    attempts = 0;
    CompletableFuture<Void> first = opening;
    opening = null;
    listener.attached();
    if (first != null) {
      first.complete(null);
    }
  }

  @Override
  public void received(byte[] payload) {
    listener.received(payload);
  }

  @Override
  public void failed(Fault fault) {
    LOG.debug("A connection to Ably has ended with the {}", fault);
    close();
    CompletableFuture<Void> first = opening;
    if (first != null
        && (fault.kind() != Fault.Kind.RATE || attempts >= MAX_RATE_LIMITED_ATTEMPTS)) {
      first.completeExceptionally(explain(fault));
      return;
    }
    // The random part keeps apart those who have failed together.
    long delay = attempts == 0 || fault.isTransient() ? RETRY_MILLIS : SLOW_RETRY_MILLIS;
    timer = loop.schedule(this::connect, ThreadLocalRandom.current().nextLong(delay, 2 * delay));
    if (first == null) {
      listener.failed(fault);
    }
  }

  private SignalingException explain(Fault fault) {
    return new SignalingException(fault.sentence(credentials));
  }
}
