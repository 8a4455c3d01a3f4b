package org.casement.signaling.mqtt;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.Lobbies;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.pubsub.PageSource;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The signaling backend for {@code mqtt://} and {@code mqtts://} locations. */
@Component(
    configurationPid = "org.casement.signaling.mqtt",
    property = {
      "casement.title=MQTT broker",
      "casement.scheme=mqtts",
      "casement.example=broker.example.org"
    })
public final class MqttBackend implements SignalingBackend, Dialer, Lobbies {
  private static final int PROBE_TIMEOUT_MILLIS = 3_000;

  private final SignalingBackend lan;
  private volatile Map<String, String> settings = Map.of();

  @Activate
  public MqttBackend(@Reference(target = "(casement.backend=lan)") SignalingBackend lan) {
    this.lan = lan;
  }

  @Activate
  @Modified
  void configure(Map<String, Object> given) {
    settings =
        BrokerConfig.OPTIONS.stream()
            .filter(given::containsKey)
            .collect(Collectors.toMap(key -> key, key -> String.valueOf(given.get(key))));
  }

  @Override
  public String name() {
    return "mqtt";
  }

  @Override
  public boolean accepts(String location) {
    return location.matches("(?is)mqtts?://.*");
  }

  @Override
  public Rendezvous host(RendezvousRequest request, RendezvousListener listener)
      throws SignalingException {
    BrokerConfig broker = BrokerConfig.of(request.location(), settings);
    PageSource page = PageSource.open(broker.page(), lan, request, listener);
    Runnable close = page::close;
    try {
      var opened = new MqttRendezvous(broker, request.room(), page, listener);
      close = opened::close;
      checkGuessedWebsocket(broker);
      return opened;
    } catch (SignalingException | RuntimeException e) {
      close.run();
      throw e;
    }
  }

  @Override
  public boolean dials(String via) {
    return via.startsWith("mqtt:");
  }

  @Override
  public Wire dial(Entrance entrance, String room, Wire.Listener listener)
      throws SignalingException {
    if (!room.matches("[\\w-]+")) {
      throw new SignalingException("The link names no valid room.");
    }
    byte[] id = new byte[MqttRendezvous.GUEST_ID_BYTES];
    new SecureRandom().nextBytes(id);
    return new BrokerWire(
        BrokerConfig.forGuest(entrance.via(), settings.getOrDefault("trust", "")),
        MqttRendezvous.TOPIC_PREFIX + "guest/" + HexFormat.of().formatHex(id),
        MqttRendezvous.TOPIC_PREFIX + (room.matches("\\d{6}") ? "code/" : "room/") + room,
        id,
        listener);
  }

  @Override
  public Wire enter(String location, String lobbyId, Wire.Listener listener)
      throws SignalingException {
    String topic = MqttRendezvous.TOPIC_PREFIX + "lobby/" + lobbyId;
    return new BrokerWire(BrokerConfig.of(location, settings), topic, topic, new byte[0], listener);
  }

  /**
   * Checks that the default WebSocket port is open. An address that the user gave is not checked,
   * because only guests may be able to reach it.
   */
  private static void checkGuessedWebsocket(BrokerConfig broker) throws SignalingException {
    if (broker.websocketIsGuessed()) {
      int port = broker.websocket().getPort();
      try {
        Proxies.connect(broker.websocket(), PROBE_TIMEOUT_MILLIS).close();
      } catch (IOException e) {
        if (e instanceof ProxyException refusal && !refusal.isServerDown()) {
          // What this network's proxy allows says nothing about the guests' networks.
          return;
        }
        throw new SignalingException(
            "Browsers need the broker's WebSocket listener, which is not on port %s; add"
                    .formatted(port)
                + " ?websocket=ws://HOST:PORT to the address.",
            e);
      }
    }
  }
}
