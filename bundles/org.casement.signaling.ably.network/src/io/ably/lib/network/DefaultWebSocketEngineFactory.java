package io.ably.lib.network;

import org.casement.signaling.ably.network.JdkWebSocket;

/** Gives the SDK its WebSockets. The SDK finds this class by its name. */
public final class DefaultWebSocketEngineFactory implements WebSocketEngineFactory {
  @Override
  public WebSocketEngine create(WebSocketEngineConfig config) {
    return new WebSocketEngine() {
      @Override
      public WebSocketClient create(String url, WebSocketListener listener) {
        return new JdkWebSocket(url, listener);
      }

      /** The SDK then asks Ably for heartbeats as messages. */
      @Override
      public boolean isPingListenerSupported() {
        return false;
      }
    };
  }

  @Override
  public EngineType getEngineType() {
    return EngineType.DEFAULT;
  }
}
