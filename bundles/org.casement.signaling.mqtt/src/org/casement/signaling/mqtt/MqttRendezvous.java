package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.SignalingException;
import org.casement.signaling.pubsub.Batches;
import org.casement.signaling.pubsub.PageSource;
import org.casement.signaling.pubsub.ViewerPage;

/** Hosts one room on a broker. docs/protocol.md lists the topics. */
final class MqttRendezvous implements Rendezvous, PacedClient.Listener {
  static final String TOPIC_PREFIX = "casement/1/";
  static final int GUEST_ID_BYTES = 12;

  private final BrokerConfig broker;
  private final RendezvousListener listener;
  private final PageSource page;
  private final PacedClient client;
  private String codeTopic = "";

  MqttRendezvous(BrokerConfig broker, String room, PageSource page, RendezvousListener listener)
      throws SignalingException {
    this.broker = broker;
    this.page = page;
    this.listener = listener;
    client = new PacedClient(broker, TOPIC_PREFIX + "room/" + room, new byte[0], this);
    client.open();
  }

  @Override
  public List<Entrance> entrances() {
    List<Entrance> all = page.entrances("broker", broker.via());
    return broker.page().isPresent() ? all : all.stream().filter(this::canReachBroker).toList();
  }

  @Override
  public String fingerprint() throws SignalingException {
    return page.fingerprint();
  }

  /** A page on another server may be of any version, but no old one could be exported. */
  @Override
  public boolean readsCompactLinks() {
    return broker.page().isEmpty() || hasStaticPage();
  }

  @Override
  public boolean hasStaticPage() {
    return broker.page().filter(ViewerPage::isStatic).isPresent();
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
    page.close();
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
