package org.casement.signaling.web;

import java.nio.ByteBuffer;
import org.casement.signaling.Rendezvous;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/** One guest's WebSocket. Jetty needs the class to be public. */
public final class GuestSocket extends Session.Listener.AbstractAutoDemanding implements Caller {
  private final String address;
  private final String origin;
  private final Extension extension;

  GuestSocket(String address, String origin, Extension extension) {
    this.address = address;
    this.origin = origin;
    this.extension = extension;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(Rendezvous.LARGEST_MESSAGE);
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
    extension.left(address);
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    extension.left(address);
    callback.succeed();
  }

  @Override
  public void send(byte[] message) {
    getSession().sendBinary(ByteBuffer.wrap(message), Callback.NOOP);
  }

  @Override
  public void close(int code) {
    getSession().close(code, null, Callback.NOOP);
  }
}
