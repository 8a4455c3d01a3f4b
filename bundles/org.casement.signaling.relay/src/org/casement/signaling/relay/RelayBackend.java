package org.casement.signaling.relay;

import java.io.File;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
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

/** The backend for {@code ws://} and {@code wss://} locations. */
@Component(configurationPid = "org.casement.signaling.relay")
public final class RelayBackend implements SignalingBackend, Lobbies {
  @interface Settings {
    String token() default "";

    String region() default "";

    String trust() default "";
  }

  private volatile Settings settings;

  /** Java 17 cannot close a client, so one serves until the trusted file changes. */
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

  /** People paste the address that they see in a browser, too. */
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
    List<RelayAddress> ranked = Survey.bestFirst(choice, http);
    for (RelayAddress relay : ranked) {
      try {
        return RelayRendezvous.open(relay, ranked, http, request.roomSecret(), listener);
      } catch (CompletionException e) {
        failures.add(Failures.explain(relay, e));
      }
    }
    throw new SignalingException(String.join(" ", failures));
  }

  /** Of several relays it takes the first, because the whole team must meet on one. */
  @Override
  public Wire enter(String location, String lobbyId, Wire.Listener listener)
      throws SignalingException {
    Settings now = settings;
    RelayAddress relay = RelayAddress.Choice.parse(location, now.token(), "").relays().get(0);
    WebSocket.Builder builder = client(now.trust()).newWebSocketBuilder();
    if (!relay.token().isEmpty()) {
      builder.header("Authorization", "Bearer " + relay.token());
    }
    try {
      return SocketWire.open(
          builder,
          relay.socket("lobby?id=" + lobbyId),
          listener,
          code -> "The relay " + relay + " is out of reach.");
    } catch (CompletionException e) {
      throw new SignalingException(Failures.explain(relay, e), e);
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
