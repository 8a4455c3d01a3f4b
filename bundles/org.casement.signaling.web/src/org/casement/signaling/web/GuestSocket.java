package org.casement.signaling.web;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.casement.signaling.Rendezvous;
import org.eclipse.jetty.websocket.api.Callback;

/** Connects one guest's WebSocket to the room that it asked for. */
public final class GuestSocket extends LimitedSocket implements GuestEndpoint {
  /**
   * A host answers every handshake and resumption, so a client that gets no answer in this time is
   * not a real guest.
   */
  static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(15);

  private final String address;
  private final SendQueues.Queue<ByteBuffer> queue;

  /** Whether the guest came by a short code, which may be a guess. */
  private final boolean usesShortCode;

  private final Duration answerTimeout;
  private final Supplier<RoomEndpoint> findRoom;

  /** Completes when the host first answers or the socket ends, or with false on a timeout. */
  private final CompletableFuture<Boolean> settled = new CompletableFuture<>();

  private volatile RoomEndpoint room = RoomEndpoint.NONE;

  GuestSocket(
      String address,
      String origin,
      AddressLimiter limiter,
      SendQueues queues,
      boolean usesShortCode,
      Duration answerTimeout,
      Supplier<RoomEndpoint> findRoom) {
    super(limiter, origin, Rendezvous.LARGEST_MESSAGE);
    this.address = address;
    queue = queues.ofWebSocket(this::getSession);
    this.usesShortCode = usesShortCode;
    this.answerTimeout = answerTimeout;
    this.findRoom = findRoom;
  }

  @Override
  protected boolean mayOpen() {
    return !usesShortCode || limiter.mayGuess(origin);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Completing the future cancels its timer.
  protected void onAccepted() {
    settled
        .completeOnTimeout(false, answerTimeout.toMillis(), TimeUnit.MILLISECONDS)
        .thenAccept(
            inTime -> {
              if (!inTime) {
                close(CloseCodes.UNANSWERED);
              }
            });
    room = findRoom.get();
    room.connect(address, this);
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    byte[] message = new byte[payload.remaining()];
    payload.get(message);
    room.received(address, origin, message);
    callback.succeed();
  }

  @Override
  public void send(byte[] message) {
    settled.complete(true);
    queue.sendOrDrop("", ByteBuffer.wrap(message));
  }

  @Override
  public void close(int code) {
    if (code == CloseCodes.NO_SUCH_ROOM && usesShortCode) {
      wrongGuess();
    }
    getSession().close(code, null, Callback.NOOP);
  }

  @Override
  protected void onEnded(boolean wasAccepted) {
    // A cluster takes a second to reject a wrong code, and a guesser could disconnect before that.
    // So a guest that leaves before the host has answered counts as a wrong guess.
    if (usesShortCode && wasAccepted) {
      wrongGuess();
    }
    settled.complete(true);
    room.left(address);
  }

  private void wrongGuess() {
    if (settled.complete(true)) {
      limiter.guessedWrong(origin);
    }
  }
}
