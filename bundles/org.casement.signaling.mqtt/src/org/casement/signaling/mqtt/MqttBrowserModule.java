package org.casement.signaling.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.casement.signaling.BrowserModule;
import org.osgi.service.component.annotations.Component;

/** Supplies what the build made of {@code browser/}. It uses a WebSocket, so it needs no origin. */
@Component
public final class MqttBrowserModule implements BrowserModule {
  @Override
  public String scheme() {
    return "mqtt";
  }

  @Override
  public byte[] script() {
    try (InputStream in = MqttBrowserModule.class.getResourceAsStream("/web/module.js")) {
      return Objects.requireNonNull(in, "web/module.js").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
