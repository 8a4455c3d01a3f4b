package org.casement.signaling.relay.server;

import java.nio.file.Path;
import org.casement.signaling.web.Turnstile;
import org.jspecify.annotations.Nullable;

/**
 * How to run a relay.
 *
 * @param address the one address to listen on, if not all
 * @param path the prefix of every route
 * @param token what hosts must show; empty lets anyone host
 * @param broker the MQTT broker through which nodes share their rooms, or empty
 * @param behindProxy whether to believe the last address in {@code X-Forwarded-For}
 */
public record RelayOptions(
    @Nullable String address,
    int port,
    String path,
    String token,
    String region,
    String broker,
    boolean behindProxy,
    int socketsPerAddress,
    @Nullable Path certificate,
    @Nullable Path key) {
  public static final int USUAL_SOCKETS = Turnstile.USUAL_SOCKETS;

  @Override
  public String toString() {
    return "RelayOptions[" + port + "]";
  }
}
