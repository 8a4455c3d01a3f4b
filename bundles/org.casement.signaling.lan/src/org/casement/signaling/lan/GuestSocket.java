package org.casement.signaling.lan;

import java.nio.ByteBuffer;
import java.util.Map;
import org.casement.signaling.RendezvousListener;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/** One guest's WebSocket. Jetty needs the class to be public. */
public final class GuestSocket extends Session.Listener.AbstractAutoDemanding {
  /** A close code, since browsers hide the status of a refused upgrade from scripts. */
  static final int NO_SUCH_ROOM = 4404;

  private final String address;
  private final String origin;
  private final boolean roomFound;
  private final Map<String, GuestSocket> guests;
  private final RendezvousListener listener;

  GuestSocket(
      String address,
      String origin,
      boolean roomFound,
      Map<String, GuestSocket> guests,
      RendezvousListener listener) {
    this.address = address;
    this.origin = origin;
    this.roomFound = roomFound;
    this.guests = guests;
    this.listener = listener;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    if (roomFound) {
      guests.put(address, this);
    } else {
      session.close(NO_SUCH_ROOM, "No such room", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    byte[] message = new byte[payload.remaining()];
    payload.get(message);
    if (roomFound) {
      listener.received(address, origin, message);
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
    if (guests.remove(address) != null) {
      listener.disconnected(address);
    }
  }
}
