package io.ably.lib.network;

import java.io.IOException;

/**
 * Refuses the SDK's HTTP requests. The SDK finds this class by its name.
 *
 * <p>Casement needs none of them. The only one that the SDK makes by itself checks a fixed address
 * after a failed connect, whatever the endpoint is, and blocks the client while it does.
 */
public final class DefaultHttpEngineFactory implements HttpEngineFactory {
  @Override
  public HttpEngine create(HttpEngineConfig config) {
    return new HttpEngine() {
      @Override
      public HttpCall call(HttpRequest request) {
        throw new FailedConnectionException(new IOException("Casement uses only WebSockets."));
      }

      @Override
      public boolean isUsingProxy() {
        return false;
      }
    };
  }

  @Override
  public EngineType getEngineType() {
    return EngineType.DEFAULT;
  }
}
