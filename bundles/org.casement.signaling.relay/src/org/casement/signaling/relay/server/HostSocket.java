package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.web.AddressLimiter;
import org.casement.signaling.web.LimitedSocket;
import org.casement.signaling.web.RoomRegistry;
import org.casement.signaling.web.SendQueues;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The relay's end of one host's WebSocket, which carries the frames of all that host's guests. */
public final class HostSocket extends LimitedSocket implements RendezvousListener {
  private static final Logger LOG = LoggerFactory.getLogger(HostSocket.class);
  private static final long CLAIM_RETRY_MILLIS = 1_000;

  private final RoomRegistry registry;
  private final String room;
  private final Metrics metrics;
  private final SendQueues.Queue<ByteBuffer> queue;
  private final Executor retryTimer;
  private volatile RoomRegistry.@Nullable LocalRoom localRoom;
  private volatile @Nullable WelcomeSender welcomes;
  private volatile @Nullable Future<?> renewals;

  /** A short code whose claim is deferred by the rate limit. Guarded by this object. */
  private String deferredCode = "";

  private boolean retrying;

  HostSocket(
      RoomRegistry registry, String room, Metrics metrics, AddressLimiter limiter, String origin) {
    this(
        registry,
        room,
        metrics,
        limiter,
        origin,
        CompletableFuture.delayedExecutor(
            CLAIM_RETRY_MILLIS, TimeUnit.MILLISECONDS, Runnable::run));
  }

  /** {@code retryTimer} runs a task when it is time to try a deferred claim again. */
  HostSocket(
      RoomRegistry registry,
      String room,
      Metrics metrics,
      AddressLimiter limiter,
      String origin,
      Executor retryTimer) {
    super(limiter, origin, Envelope.MAX_BYTES);
    this.retryTimer = retryTimer;
    queue = registry.queues.ofWebSocket(this::getSession);
    this.metrics = metrics;
    this.registry = registry;
    this.room = room;
  }

  /** For a host that understands a welcome. Call it before the socket opens. */
  void welcomeWith(WelcomeSender sender) {
    welcomes = sender;
  }

  @Override
  protected void onAccepted() {
    WelcomeSender sender = welcomes;
    if (sender != null) {
      renewals = sender.start(welcome -> queue.sendOrAbort("", welcome.toEnvelope().toBytes()));
    }
    localRoom = registry.open(room, this);
    LOG.debug("A host connected; this node has {} rooms", registry.size());
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    RoomRegistry.LocalRoom open = localRoom;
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
  public void received(String guest, String from, byte[] message) {
    metrics.forwarded(message);
    queue.sendOrDrop(guest, new Envelope(Envelope.FRAME, guest, from, message).toBytes());
  }

  @Override
  public void disconnected(String guest) {
    queue.sendOrAbort(guest, new Envelope(Envelope.GONE, guest).toBytes());
  }

  @Override
  public void shortCodeTaken(String shortCode) {
    queue.sendOrAbort("", new Envelope(Envelope.CODE_TAKEN, shortCode).toBytes());
  }

  /**
   * Claims a short code, or defers the claim if the address is over its rate limit. The previous
   * code is released at once in both cases.
   */
  private synchronized void advertise(RoomRegistry.LocalRoom open, String code) {
    boolean allowed = code.isEmpty() || limiter.tryClaimCode(origin);
    deferredCode = allowed ? "" : code;
    open.advertise(allowed ? code : "");
    if (!allowed && !retrying) {
      retrying = true;
      retryTimer.execute(() -> retry(open));
    }
  }

  private synchronized void retry(RoomRegistry.LocalRoom open) {
    retrying = false;
    if (isAccepted() && !deferredCode.isEmpty()) {
      advertise(open, deferredCode);
    }
  }

  @Override
  protected void onEnded(boolean wasAccepted) {
    Optional.ofNullable(renewals).ifPresent(timer -> timer.cancel(false));
    RoomRegistry.LocalRoom open = localRoom;
    if (open != null) {
      open.close();
    }
  }
}
