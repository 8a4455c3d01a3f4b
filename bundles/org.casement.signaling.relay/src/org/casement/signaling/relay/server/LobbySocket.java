package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.signaling.web.Caller;
import org.casement.signaling.web.SendQueues;
import org.casement.signaling.web.Turnstile;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/**
 * One member of a lobby, whose messages go to all the others. Jetty needs the class to be public.
 */
public final class LobbySocket extends Session.Listener.AbstractAutoDemanding {
  private static final int LARGEST_MESSAGE = 2_048;
  private static final int MOST_MEMBERS = 500;
  private static final long LEAST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final LobbyHall lobbies;
  private final String id;
  private final Turnstile turnstile;
  private final String origin;
  private final SendQueues.Queue<ByteBuffer> queue;
  private final AtomicBoolean counted = new AtomicBoolean();
  private long nextAt = System.nanoTime() - 5 * LEAST_GAP_NANOS;

  LobbySocket(LobbyHall lobbies, String id, SendQueues queues, Turnstile turnstile, String origin) {
    this.turnstile = turnstile;
    this.origin = origin;
    queue = queues.ofWebSocket(this::getSession);
    this.lobbies = lobbies;
    this.id = id;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(LARGEST_MESSAGE);
    counted.set(turnstile.enter(origin));
    if (!counted.get()) {
      session.close(Caller.TOO_MANY, null, Callback.NOOP);
    } else if (lobbies.enter(id, this) > MOST_MEMBERS) {
      session.close(StatusCode.TRY_AGAIN_LATER, "The lobby is full", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    long now = System.nanoTime();
    if (counted.get() && now >= nextAt) {
      nextAt = Math.max(nextAt, now - 5 * LEAST_GAP_NANOS) + LEAST_GAP_NANOS;
      byte[] card = new byte[payload.remaining()];
      payload.get(card);
      lobbies.say(id, this, card);
    }
    callback.succeed();
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    leave();
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    leave();
    callback.succeed();
  }

  void send(byte[] card) {
    queue.offer("", ByteBuffer.wrap(card));
  }

  private void leave() {
    if (counted.getAndSet(false)) {
      turnstile.leave(origin);
    }
    lobbies.leave(id, this);
  }
}
