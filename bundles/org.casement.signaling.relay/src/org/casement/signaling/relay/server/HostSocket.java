package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.Switchboard;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/** One host's WebSocket, which carries all its guests. Jetty needs the class to be public. */
public final class HostSocket extends Session.Listener.AbstractAutoDemanding
    implements RendezvousListener {
  private final Switchboard switchboard;
  private final String room;
  private final Metrics metrics;
  private volatile Switchboard.@Nullable Desk desk;

  HostSocket(Switchboard switchboard, String room, Metrics metrics) {
    this.metrics = metrics;
    this.switchboard = switchboard;
    this.room = room;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(Envelope.LARGEST);
    desk = switchboard.open(room, this);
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
        case Envelope.ADVERTISE -> open.advertise(envelope.subject());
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
  public void received(String guest, String origin, byte[] message) {
    metrics.forwarded(message);
    post(new Envelope(Envelope.FRAME, guest, origin, message));
  }

  @Override
  public void disconnected(String guest) {
    post(new Envelope(Envelope.GONE, guest));
  }

  @Override
  public void shortCodeTaken(String shortCode) {
    post(new Envelope(Envelope.CODE_TAKEN, shortCode));
  }

  private void post(Envelope envelope) {
    getSession().sendBinary(envelope.toBytes(), Callback.NOOP);
  }

  private void closeRoom() {
    Switchboard.Desk open = desk;
    if (open != null) {
      open.close();
    }
  }
}
