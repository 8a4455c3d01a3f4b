package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.pubsub.Batches;

/**
 * A guest's or lobby member's connection through a broker. It publishes to one topic and subscribes
 * to one. Each published payload starts with {@code prefix}.
 */
final class BrokerWire implements Wire, PacedClient.Listener {
  private final PacedClient client;
  private final String outgoing;
  private final Wire.Listener listener;

  BrokerWire(
      BrokerConfig broker, String incoming, String outgoing, byte[] prefix, Wire.Listener listener)
      throws SignalingException {
    this.outgoing = outgoing;
    this.listener = listener;
    client = new PacedClient(broker, incoming, prefix, this);
    client.open();
  }

  @Override
  public void send(byte[] message) {
    client.publish(outgoing, message);
  }

  @Override
  public void close() {
    client.close();
  }

  @Override
  public void received(String topic, byte[] payload) {
    Batches.unpack(ByteBuffer.wrap(payload)).forEach(listener::received);
  }

  /**
   * Needs no action: the client reconnects by itself, and the layer above resends what was lost.
   */
  @Override
  public void interrupted(String reason) {}

  @Override
  public void restored() {}
}
