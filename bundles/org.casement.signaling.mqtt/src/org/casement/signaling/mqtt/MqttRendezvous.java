package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;

/** Hosts one room on a broker. docs/protocol.md lists the topics. */
final class MqttRendezvous implements Rendezvous, PacedClient.Listener {
  static final String TOPIC_PREFIX = "casement/1/";
  static final int GUEST_ID_BYTES = 12;

  private final BrokerConfig broker;
  private final RendezvousListener listener;
  private final @Nullable Rendezvous pageServer;
  private final PacedClient client;
  private String codeTopic = "";

  /** {@code pageServer} serves the viewer unless the broker's options name a page. */
  MqttRendezvous(
      BrokerConfig broker,
      String room,
      @Nullable Rendezvous pageServer,
      RendezvousListener listener)
      throws SignalingException {
    this.broker = broker;
    this.pageServer = pageServer;
    this.listener = listener;
    client = new PacedClient(broker, TOPIC_PREFIX + "room/" + room, new byte[0], this);
    client.open();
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

  /** A page on another server may be of any version. */
  @Override
  public boolean readsCompactLinks() {
    return pageServer != null;
  }

  @Override
  public void advertise(String shortCode) {
    String old = codeTopic;
    codeTopic = TOPIC_PREFIX + "code/" + shortCode;
    client.replaceSubscription(codeTopic, old);
  }

  @Override
  public void send(String guest, byte[] message) {
    client.publish(TOPIC_PREFIX + "guest/" + guest, message);
  }

  /**
   * Does nothing. Guests share the room's topic, so a disconnect message outside the secure channel
   * could be forged.
   */
  @Override
  public void disconnect(String guest) {}

  @Override
  public void close() {
    client.close();
    if (pageServer != null) {
      pageServer.close();
    }
  }

  @Override
  public void received(String topic, byte[] payload) {
    if (payload.length > GUEST_ID_BYTES) {
      String guest = HexFormat.of().formatHex(payload, 0, GUEST_ID_BYTES);
      Batches.unpack(ByteBuffer.wrap(payload).position(GUEST_ID_BYTES))
          .forEach(frame -> listener.received(guest, "via " + broker.address().host(), frame));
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
