package org.casement.signaling.relay.client;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.casement.signaling.relay.protocol.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the JDK's WebSocket to carry whole binary messages, with a bounded send queue and pings
 * that detect a dead connection.
 */
final class ClientSocket implements WebSocket.Listener {
  static final Duration DEFAULT_CONNECT_TIMEOUT = Duration.ofSeconds(5);

  private static final int MAX_QUEUED_BYTES = 16 << 20;

  /** Added to each message's size, because even an empty one takes memory. */
  private static final int OVERHEAD = 512;

  private static final int MAX_UNANSWERED_PINGS = 3;

  private final Duration pingInterval;
  private final Consumer<ByteBuffer> messages;
  private final CompletableFuture<Integer> closed = new CompletableFuture<>();
  private final CompletableFuture<Void> answered = new CompletableFuture<>();
  private final ByteBuffer partial = ByteBuffer.allocate(Envelope.MAX_BYTES);
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicInteger unansweredPings = new AtomicInteger();
  private final CompletableFuture<WebSocket> opened;

  /**
   * The last queued send. The JDK allows one send at a time, so each waits for the one before it.
   */
  private CompletableFuture<WebSocket> tail;

  /** Starts connecting. Once open, the socket counts as dead after three unanswered pings. */
  ClientSocket(
      WebSocket.Builder builder,
      URI address,
      Duration connectTimeout,
      Duration pingInterval,
      Consumer<ByteBuffer> messages) {
    this.pingInterval = pingInterval;
    this.messages = messages;
    opened = builder.connectTimeout(connectTimeout).buildAsync(address, this);
    tail = opened;
  }

  CompletableFuture<?> opened() {
    return opened;
  }

  /**
   * Completes once the server's first message has been delivered, if it sends one as the socket
   * opens. A ping shows when there is none, because its answer would come after that message.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed ping counts as unanswered.
  CompletableFuture<?> firstMessage() {
    return opened.thenCompose(
        socket -> {
          socket.sendPing(ByteBuffer.allocate(0));
          return CompletableFuture.anyOf(answered, closed);
        });
  }

  /** Completes with the close code, or with 0 if the connection broke without one. */
  CompletableFuture<Integer> closed() {
    return closed;
  }

  /** Sends a message, or drops it if the queue is full. */
  synchronized void sendOrDrop(ByteBuffer message) {
    if (queued.get() < MAX_QUEUED_BYTES) {
      sendOrAbort(message);
    }
  }

  /**
   * Sends a message that must not be lost silently. It may exceed the queue's limit, and at twice
   * that limit the socket is aborted.
   */
  synchronized void sendOrAbort(ByteBuffer message) {
    int cost = message.remaining() + OVERHEAD;
    if (queued.addAndGet(cost) > 2 * MAX_QUEUED_BYTES) {
      abortOnceOpen();
      closed.complete(0);
    }
    tail =
        tail.thenCompose(socket -> socket.sendBinary(message, true))
            .whenComplete((socket, failure) -> queued.addAndGet(-cost));
  }

  /** Closes the socket, after at most a second for the queued messages. */
  synchronized CompletableFuture<?> close() {
    return tail.thenCompose(socket -> socket.sendClose(WebSocket.NORMAL_CLOSURE, ""))
        .thenCompose(socket -> closed)
        .orTimeout(1, TimeUnit.SECONDS)
        .exceptionally(failure -> 0)
        .thenRun(this::abortOnceOpen);
  }

  @Override
  public void onOpen(WebSocket socket) {
    socket.request(Long.MAX_VALUE);
    pingLater(socket);
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
    unansweredPings.set(0);
    if (part.remaining() > partial.remaining()) {
      abort(socket);
    } else if (!closed.isDone()) {
      partial.put(part);
      if (last) {
        messages.accept(partial.flip());
        partial.clear();
        answered.complete(null);
      }
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
    unansweredPings.set(0);
    answered.complete(null);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    closed.complete(code);
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    closed.complete(0);
  }

  /** Pings also keep proxies and the relay from closing a quiet room's connection. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed ping counts as unanswered.
  private void pingLater(WebSocket socket) {
    CompletableFuture.delayedExecutor(pingInterval.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (closed.isDone() || unansweredPings.incrementAndGet() > MAX_UNANSWERED_PINGS) {
                abort(socket);
              } else {
                socket.sendPing(ByteBuffer.allocate(0));
                pingLater(socket);
              }
            });
  }

  private void abort(WebSocket socket) {
    socket.abort();
    closed.complete(0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed socket needs no abort.
  private void abortOnceOpen() {
    opened.thenAccept(WebSocket::abort);
  }
}
