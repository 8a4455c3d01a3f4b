package org.casement.signaling.web;

import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/**
 * A server-side WebSocket that counts against its address's connection limit while it is open. A
 * socket over the limit is closed with {@link CloseCodes#TOO_MANY}. Jetty needs subclasses to be
 * public.
 */
public abstract class LimitedSocket extends Session.Listener.AbstractAutoDemanding {
  protected final AddressLimiter limiter;

  /** The client's IP address. */
  protected final String origin;

  private final int maxMessageBytes;
  private final AtomicBoolean accepted = new AtomicBoolean();

  protected LimitedSocket(AddressLimiter limiter, String origin, int maxMessageBytes) {
    this.limiter = limiter;
    this.origin = origin;
    this.maxMessageBytes = maxMessageBytes;
  }

  /** Lets a subclass refuse a client that is within the connection limit. */
  protected boolean mayOpen() {
    return true;
  }

  /** Called once the socket is open and within the limits. */
  protected abstract void onAccepted();

  /**
   * Called when the socket closes or fails, even if it was refused, and twice if it does both.
   *
   * @param wasAccepted true only in the first call for a socket that was accepted
   */
  protected abstract void onEnded(boolean wasAccepted);

  /** Returns whether the socket was accepted and has not ended. */
  protected final boolean isAccepted() {
    return accepted.get();
  }

  @Override
  public final void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(maxMessageBytes);
    accepted.set(mayOpen() && limiter.tryAcquire(origin));
    if (accepted.get()) {
      onAccepted();
    } else {
      session.close(CloseCodes.TOO_MANY, null, Callback.NOOP);
    }
  }

  @Override
  public final void onWebSocketError(Throwable cause) {
    end();
  }

  @Override
  public final void onWebSocketClose(int statusCode, String reason, Callback callback) {
    end();
    callback.succeed();
  }

  private void end() {
    boolean wasAccepted = accepted.getAndSet(false);
    if (wasAccepted) {
      limiter.release(origin);
    }
    onEnded(wasAccepted);
  }
}
