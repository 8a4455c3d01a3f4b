package org.casement.signaling.relay;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The JDK's WebSocket as a pipe of whole binary messages that notices when it has gone dead. */
final class ClientSocket implements WebSocket.Listener {
  static final Duration FIRST_PATIENCE = Duration.ofSeconds(5);

  private static final int MOST_QUEUED_BYTES = 16 << 20;

  /** A small message costs memory too. */
  private static final int OVERHEAD = 512;

  private static final int MOST_UNANSWERED_PINGS = 3;

  private final Duration pingInterval;
  private final Consumer<ByteBuffer> messages;
  private final CompletableFuture<Integer> closed = new CompletableFuture<>();
  private final ByteBuffer partial = ByteBuffer.allocate(Envelope.LARGEST);
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicInteger unansweredPings = new AtomicInteger();
  private final CompletableFuture<WebSocket> opened;

  /** The JDK takes one message at a time, so each waits for the one before it. */
  private CompletableFuture<WebSocket> tail;

  /** {@code patience} is for connecting. The socket counts as dead after three pings in silence. */
  ClientSocket(
      WebSocket.Builder builder,
      URI address,
      Duration patience,
      Duration pingInterval,
      Consumer<ByteBuffer> messages) {
    this.pingInterval = pingInterval;
    this.messages = messages;
    opened = builder.connectTimeout(patience).buildAsync(address, this);
    tail = opened;
  }

  CompletableFuture<?> opened() {
    return opened;
  }

  /** Gives the close code, or 0 if the connection just broke. */
  CompletableFuture<Integer> closed() {
    return closed;
  }

  /** Drops the message if too much waits. */
  synchronized void send(ByteBuffer message) {
    if (queued.get() < MOST_QUEUED_BYTES) {
      deliver(message);
    }
  }

  /** For a message that must not be lost unnoticed. If far too much waits, the socket is ended. */
  synchronized void deliver(ByteBuffer message) {
    int cost = message.remaining() + OVERHEAD;
    if (queued.addAndGet(cost) > 2 * MOST_QUEUED_BYTES) {
      abortOnceOpen();
      closed.complete(0);
    }
    tail =
        tail.thenCompose(socket -> socket.sendBinary(message, true))
            .whenComplete((socket, failure) -> queued.addAndGet(-cost));
  }

  /** What is queued gets a second to leave. */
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
      }
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
    unansweredPings.set(0);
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
  @SuppressWarnings("FutureReturnValueIgnored") // A ping that fails is one that is not answered.
  private void pingLater(WebSocket socket) {
    CompletableFuture.delayedExecutor(pingInterval.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (closed.isDone() || unansweredPings.incrementAndGet() > MOST_UNANSWERED_PINGS) {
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

  @SuppressWarnings("FutureReturnValueIgnored") // A socket that never opens needs no ending.
  private void abortOnceOpen() {
    opened.thenAccept(WebSocket::abort);
  }
}
