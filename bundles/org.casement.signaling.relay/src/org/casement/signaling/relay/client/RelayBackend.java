package org.casement.signaling.relay.client;

import java.io.File;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.casement.proxy.Proxies;
import org.casement.signaling.Lobbies;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The signaling backend for {@code ws://} and {@code wss://} locations, which are relays. */
@Component(
    configurationPid = "org.casement.signaling.relay",
    property = {
      "casement.title=Relay or team server",
      "casement.scheme=wss",
      "casement.example=share.example.org"
    })
public final class RelayBackend implements SignalingBackend, Lobbies {
  private static final Logger LOG = LoggerFactory.getLogger(RelayBackend.class);

  @interface Settings {
    String token() default "";

    String region() default "";

    String trust() default "";
  }

  private volatile Settings settings;

  /**
   * Java 17 cannot close an HTTP client, so one is reused until the trusted certificate file
   * changes.
   */
  private @Nullable HttpClient client;

  private String clientTrusts = "";

  @Activate
  public RelayBackend(Settings settings) {
    this.settings = settings;
  }

  @Modified
  void configure(Settings changed) {
    settings = changed;
  }

  @Override
  public String name() {
    return "relay";
  }

  /** Also accepts http and https, because people paste the relay's address from a browser. */
  @Override
  public boolean accepts(String location) {
    return location.matches("(?is)(ws|http)s?://.*");
  }

  @Override
  public Rendezvous host(RendezvousRequest request, RendezvousListener listener)
      throws SignalingException {
    Settings now = settings;
    var choice = RelayAddress.Choice.parse(request.location(), now.token(), now.region());
    HttpClient http = client(now.trust());
    List<String> failures = new ArrayList<>();
    List<RelayAddress> ranked = RelaySelector.bestFirst(choice, http);
    for (RelayAddress relay : ranked) {
      try {
        return RelayRendezvous.open(relay, ranked, http, request.roomSecret(), listener);
      } catch (CompletionException e) {
        LOG.info("Could not open the room on the relay {}", relay.host());
        failures.add(RelayErrors.explain(relay, e));
      }
    }
    throw new SignalingException(String.join(" ", failures));
  }

  /** Uses the first of several relays, because the whole team must meet on the same one. */
  @Override
  public Wire enter(String location, String lobbyId, Wire.Listener listener)
      throws SignalingException {
    Settings now = settings;
    RelayAddress relay = RelayAddress.Choice.parse(location, now.token(), "").relays().get(0);
    WebSocket.Builder builder = Proxies.webSocket(client(now.trust()), relay.page());
    if (!relay.token().isEmpty()) {
      builder.header("Authorization", "Bearer " + relay.token());
    }
    try {
      Wire wire =
          SocketWire.open(
              builder,
              relay.socket("lobby?id=" + lobbyId),
              listener,
              code -> "The relay " + relay + " is out of reach.");
      LOG.info("Connected to a lobby on the relay {}", relay.host());
      return wire;
    } catch (CompletionException e) {
      throw new SignalingException(RelayErrors.explain(relay, e), e);
    }
  }

  private synchronized HttpClient client(String trust) throws SignalingException {
    String version = trust + new File(trust).lastModified();
    if (client == null || !version.equals(clientTrusts)) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .sslContext(Trust.in(trust))
              .build();
      clientTrusts = version;
    }
    return client;
  }
}
