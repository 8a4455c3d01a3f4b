package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.Caller;
import org.casement.signaling.web.SendQueues;
import org.casement.signaling.web.Switchboard;
import org.casement.signaling.web.Turnstile;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/** One host's WebSocket, which carries all its guests. Jetty needs the class to be public. */
public final class HostSocket extends Session.Listener.AbstractAutoDemanding
    implements RendezvousListener {
  private static final long CLAIM_RETRY_MILLIS = 1_000;

  private final Switchboard switchboard;
  private final String room;
  private final Metrics metrics;
  private final Turnstile turnstile;
  private final String origin;
  private final SendQueues.Queue<ByteBuffer> queue;
  private final AtomicBoolean counted = new AtomicBoolean();
  private volatile Switchboard.@Nullable Desk desk;

  /** The short code that waits until the address may claim one again. Guarded by this object. */
  private String deferredCode = "";

  private boolean retrying;

  HostSocket(
      Switchboard switchboard, String room, Metrics metrics, Turnstile turnstile, String origin) {
    this.turnstile = turnstile;
    this.origin = origin;
    queue = switchboard.queues.ofWebSocket(this::getSession);
    this.metrics = metrics;
    this.switchboard = switchboard;
    this.room = room;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(Envelope.LARGEST);
    counted.set(turnstile.enter(origin));
    if (counted.get()) {
      desk = switchboard.open(room, this);
    } else {
      session.close(Caller.TOO_MANY, null, Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    Switchboard.Desk open = desk;
    Envelope envelope = Envelope.read(payload).orElse(null);
    if (open != null && envelope != null) {
      switch (envelope.type()) {
        case Envelope.FRAME -> {
          metrics.forwarded(envelope.body());
          open.send(envelope.subject(), envelope.body());
        }
        case Envelope.GONE -> open.disconnect(envelope.subject());
        case Envelope.ADVERTISE -> advertise(open, envelope.subject());
        default -> {}
      }
    }
    callback.succeed();
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    closeRoom();
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    closeRoom();
    callback.succeed();
  }

  @Override
  public void received(String guest, String from, byte[] message) {
    metrics.forwarded(message);
    queue.offer(guest, new Envelope(Envelope.FRAME, guest, from, message).toBytes());
  }

  @Override
  public void disconnected(String guest) {
    queue.deliver(guest, new Envelope(Envelope.GONE, guest).toBytes());
  }

  @Override
  public void shortCodeTaken(String shortCode) {
    queue.deliver("", new Envelope(Envelope.CODE_TAKEN, shortCode).toBytes());
  }

  /** The earlier code is void at once, even if the new one has to wait. */
  private synchronized void advertise(Switchboard.Desk open, String code) {
    boolean allowed = code.isEmpty() || turnstile.takeClaim(origin);
    deferredCode = allowed ? "" : code;
    open.advertise(allowed ? code : "");
    if (!allowed && !retrying) {
      retrying = true;
      CompletableFuture.delayedExecutor(CLAIM_RETRY_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> retry(open));
    }
  }

  private synchronized void retry(Switchboard.Desk open) {
    retrying = false;
    if (counted.get() && !deferredCode.isEmpty()) {
      advertise(open, deferredCode);
    }
  }

  private void closeRoom() {
    if (counted.getAndSet(false)) {
      turnstile.leave(origin);
    }
    Switchboard.Desk open = desk;
    if (open != null) {
      open.close();
    }
  }
}
