package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;

/** One room's topics on a broker. See docs/protocol.md. */
final class MqttRendezvous implements Rendezvous, BrokerLink.Listener {
  static final String ROOT = "casement/1/";
  static final int GUEST_ID_BYTES = 12;

  private final Broker broker;
  private final RendezvousListener listener;
  private final @Nullable Rendezvous pageServer;
  private final BrokerLink link;
  private String codeTopic = "";

  /** {@code pageServer} serves the viewer unless the broker's options name a page. */
  MqttRendezvous(
      Broker broker, String room, @Nullable Rendezvous pageServer, RendezvousListener listener)
      throws SignalingException {
    this.broker = broker;
    this.pageServer = pageServer;
    this.listener = listener;
    link = new BrokerLink(broker, ROOT + "room/" + room, new byte[0], this);
    link.open();
  }

  @Override
  public List<Entrance> entrances() {
    return pageServer == null
        ? List.of(new Entrance(broker.page().orElseThrow(), "broker", broker.via()))
        : pageServer.entrances().stream()
            .filter(this::canReachBroker)
            .map(own -> new Entrance(own.page(), own.label(), broker.via()))
            .toList();
  }

  @Override
  public String fingerprint() throws SignalingException {
    return pageServer == null ? "" : pageServer.fingerprint();
  }

  @Override
  public void advertise(String shortCode) {
    String old = codeTopic;
    codeTopic = ROOT + "code/" + shortCode;
    link.follow(codeTopic, old);
  }

  @Override
  public void send(String guest, byte[] message) {
    link.publish(ROOT + "guest/" + guest, message);
  }

  /** Guests share the room's topic, so a goodbye outside the secure channel could be forged. */
  @Override
  public void disconnect(String guest) {}

  @Override
  public void close() {
    link.close();
    if (pageServer != null) {
      pageServer.close();
    }
  }

  @Override
  public void received(String topic, byte[] payload) {
    if (payload.length > GUEST_ID_BYTES) {
      String guest = HexFormat.of().formatHex(payload, 0, GUEST_ID_BYTES);
      Batches.unpack(ByteBuffer.wrap(payload).position(GUEST_ID_BYTES))
          .forEach(frame -> listener.received(guest, "via " + broker.host(), frame));
    }
  }

  @Override
  public void interrupted(String reason) {
    listener.interrupted(reason);
  }

  @Override
  public void restored() {
    listener.restored();
  }

  /** Browsers do not let an https page open a plain WebSocket. */
  private boolean canReachBroker(Entrance own) {
    return own.page().getScheme().equals("http") || broker.websocket().getScheme().equals("wss");
  }
}
