package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.casement.signaling.web.AddressLimiter;
import org.casement.signaling.web.LimitedSocket;
import org.casement.signaling.web.SendQueues;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.StatusCode;

/**
 * The relay's end of one lobby member's WebSocket. Its messages go to all the other members. After
 * a short burst, those beyond five a second are dropped.
 */
public final class LobbySocket extends LimitedSocket {
  private static final int MAX_MESSAGE_BYTES = 2_048;
  private static final int MAX_MEMBERS = 500;
  private static final long MIN_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final LobbyRegistry lobbies;
  private final String id;
  private final SendQueues.Queue<ByteBuffer> queue;
  private long nextAt = System.nanoTime() - 5 * MIN_INTERVAL_NANOS;

  LobbySocket(
      LobbyRegistry lobbies, String id, SendQueues queues, AddressLimiter limiter, String origin) {
    super(limiter, origin, MAX_MESSAGE_BYTES);
    queue = queues.ofWebSocket(this::getSession);
    this.lobbies = lobbies;
    this.id = id;
  }

  @Override
  protected void onAccepted() {
    if (lobbies.join(id, this) > MAX_MEMBERS) {
      getSession().close(StatusCode.TRY_AGAIN_LATER, "The lobby is full", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    long now = System.nanoTime();
    if (isAccepted() && now >= nextAt) {
      nextAt = Math.max(nextAt, now - 5 * MIN_INTERVAL_NANOS) + MIN_INTERVAL_NANOS;
      byte[] message = new byte[payload.remaining()];
      payload.get(message);
      lobbies.broadcast(id, this, message);
    }
    callback.succeed();
  }

  void send(byte[] message) {
    queue.sendOrDrop("", ByteBuffer.wrap(message));
  }

  @Override
  protected void onEnded(boolean wasAccepted) {
    lobbies.leave(id, this);
  }
}
