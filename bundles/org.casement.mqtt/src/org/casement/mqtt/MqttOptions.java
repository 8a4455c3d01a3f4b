package org.casement.mqtt;

import java.time.Duration;
import java.util.Optional;

/**
 * How an {@link MqttConnection} behaves.
 *
 * @param maxRetryDelay each reconnection attempt waits a random time between a quarter of this and
 *     all of it
 * @param trustFile the certificates to trust for TLS, or empty for Java's own list
 * @param highVolume whether to allow many messages in flight and send each with no delay
 */
public record MqttOptions(
    String clientId,
    Duration keepAlive,
    Duration maxRetryDelay,
    String trustFile,
    boolean highVolume,
    Optional<Will> will) {
  /** The message that the broker publishes if this client vanishes without disconnecting. */
  public record Will(String topic, byte[] payload) {}
}
