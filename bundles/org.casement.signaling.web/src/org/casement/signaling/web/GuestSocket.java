package org.casement.signaling.web;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.casement.signaling.Rendezvous;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/** One guest's WebSocket. Jetty needs the class to be public. */
public final class GuestSocket extends Session.Listener.AbstractAutoDemanding implements Caller {
  /** A host answers every hello and resumption, so one that gets no answer is no guest. */
  private static final long UNANSWERED_SECONDS = 15;

  private final String address;
  private final String origin;
  private final Turnstile turnstile;
  private final SendQueues.Queue<ByteBuffer> queue;
  private final boolean isGuess;
  private final Supplier<Extension> lookUp;
  private final AtomicBoolean counted = new AtomicBoolean();
  private final CompletableFuture<Boolean> settled = new CompletableFuture<>();
  private volatile Extension extension = Extension.NOBODY;

  GuestSocket(
      String address,
      String origin,
      Turnstile turnstile,
      SendQueues queues,
      boolean isGuess,
      Supplier<Extension> lookUp) {
    this.address = address;
    this.origin = origin;
    this.turnstile = turnstile;
    queue = queues.ofWebSocket(this::getSession);
    this.isGuess = isGuess;
    this.lookUp = lookUp;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The timer ends when it is settled.
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(Rendezvous.LARGEST_MESSAGE);
    counted.set((!isGuess || turnstile.mayGuess(origin)) && turnstile.enter(origin));
    if (!counted.get()) {
      close(TOO_MANY);
      return;
    }
    settled
        .completeOnTimeout(false, UNANSWERED_SECONDS, TimeUnit.SECONDS)
        .thenAccept(
            inTime -> {
              if (!inTime) {
                close(UNANSWERED);
              }
            });
    extension = lookUp.get();
    extension.connect(address, this);
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    byte[] message = new byte[payload.remaining()];
    payload.get(message);
    extension.received(address, origin, message);
    callback.succeed();
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    gone();
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    gone();
    callback.succeed();
  }

  @Override
  public void send(byte[] message) {
    settled.complete(true);
    queue.offer("", ByteBuffer.wrap(message));
  }

  @Override
  public void close(int code) {
    if (code == NO_SUCH_ROOM && isGuess) {
      wrongGuess();
    }
    getSession().close(code, null, Callback.NOOP);
  }

  private void gone() {
    // Among relays a wrong code takes a second to show, and a guesser need not wait for that.
    if (isGuess && counted.get()) {
      wrongGuess();
    }
    settled.complete(true);
    if (counted.getAndSet(false)) {
      turnstile.leave(origin);
    }
    extension.left(address);
  }

  private void wrongGuess() {
    if (settled.complete(true)) {
      turnstile.guessedWrong(origin);
    }
  }
}
