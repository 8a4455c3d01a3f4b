package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;

/** Sends to one topic and listens on another, each payload led by {@code prefix}. */
final class BrokerWire implements Wire, BrokerLink.Listener {
  private final BrokerLink link;
  private final String outgoing;
  private final Wire.Listener listener;

  BrokerWire(Broker broker, String incoming, String outgoing, byte[] prefix, Wire.Listener listener)
      throws SignalingException {
    this.outgoing = outgoing;
    this.listener = listener;
    link = new BrokerLink(broker, incoming, prefix, this);
    link.open();
  }

  @Override
  public void send(byte[] message) {
    link.publish(outgoing, message);
  }

  @Override
  public void close() {
    link.close();
  }

  @Override
  public void received(String topic, byte[] payload) {
    Batches.unpack(ByteBuffer.wrap(payload)).forEach(listener::received);
  }

  /** The link dials again by itself, and what was lost meanwhile is sent again. */
  @Override
  public void interrupted(String reason) {}

  @Override
  public void restored() {}
}
