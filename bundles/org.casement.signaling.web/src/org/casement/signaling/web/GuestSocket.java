package org.casement.signaling.web;

import java.nio.ByteBuffer;
import org.casement.signaling.Rendezvous;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;

/** One guest's WebSocket. Jetty needs the class to be public. */
public final class GuestSocket extends Session.Listener.AbstractAutoDemanding {
  /** A close code, since browsers hide the status of a refused upgrade from scripts. */
  private static final int NO_SUCH_ROOM = 4404;

  private final String address;
  private final String origin;
  private final Switchboard.@Nullable Desk desk;

  GuestSocket(String address, String origin, Switchboard.@Nullable Desk desk) {
    this.address = address;
    this.origin = origin;
    this.desk = desk;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(Rendezvous.LARGEST_MESSAGE);
    if (desk == null) {
      session.close(NO_SUCH_ROOM, "No such room", Callback.NOOP);
    } else if (!desk.seat(address, this)) {
      session.close(StatusCode.TRY_AGAIN_LATER, "The room is full or closed", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    byte[] message = new byte[payload.remaining()];
    payload.get(message);
    if (desk != null) {
      desk.received(address, origin, message);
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

  void send(byte[] message) {
    getSession().sendBinary(ByteBuffer.wrap(message), Callback.NOOP);
  }

  void close() {
    getSession().close(StatusCode.NORMAL, null, Callback.NOOP);
  }

  private void leave() {
    if (desk != null) {
      desk.left(address);
    }
  }
}
