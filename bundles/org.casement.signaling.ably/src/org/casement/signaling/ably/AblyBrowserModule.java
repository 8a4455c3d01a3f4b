package org.casement.signaling.ably;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.casement.signaling.BrowserModule;
import org.osgi.service.component.annotations.Component;

/** Supplies what the build made of {@code browser/}. It uses a WebSocket, so it needs no origin. */
@Component
public final class AblyBrowserModule implements BrowserModule {
  @Override
  public String scheme() {
    return GuestToken.SCHEME;
  }

  @Override
  public byte[] script() {
    try (InputStream in = AblyBrowserModule.class.getResourceAsStream("/web/module.js")) {
      return Objects.requireNonNull(in, "web/module.js").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
