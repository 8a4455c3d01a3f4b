package org.casement.signaling.relay.server;

import org.casement.signaling.web.AddressLimiter;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a relay server.
 *
 * @param address the one address to listen on, or null for all
 * @param path the prefix of every route
 * @param token the bearer token that hosts must send; if empty, anyone may host
 * @param broker the MQTT broker through which nodes share their rooms, or empty
 * @param behindProxy whether to trust the last address in {@code X-Forwarded-For}
 */
public record RelayOptions(
    @Nullable String address,
    int port,
    String path,
    String token,
    String region,
    String broker,
    boolean behindProxy,
    int socketsPerAddress) {
  public static final int DEFAULT_SOCKETS_PER_ADDRESS = AddressLimiter.DEFAULT_SOCKETS_PER_ADDRESS;

  public RelayOptions withToken(String other) {
    return new RelayOptions(
        address, port, path, other, region, broker, behindProxy, socketsPerAddress);
  }

  @Override
  public String toString() {
    return "RelayOptions[" + port + "]";
  }
}
