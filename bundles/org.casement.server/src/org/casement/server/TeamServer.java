package org.casement.server;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.relay.server.RelayOptions;
import org.casement.signaling.relay.server.RelayServer;
import org.casement.signaling.relay.server.TurnAccess;
import org.casement.signaling.web.CertificateFiles;
import org.casement.signaling.web.CertificateSource;
import org.casement.signaling.web.WebServer;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** Starts a relay together with what its options ask for: a certificate, a token and coturn. */
public final class TeamServer implements AutoCloseable {
  /** Stands in the address for a token that the operator gave, to keep that out of the journal. */
  public static final String TOKEN_PLACEHOLDER = "TOKEN";

  private static final int HTTPS_PORT = 443;

  private final ServerOptions options;
  private final Addresses addresses;
  private final String host;
  private final String shownToken;
  private final RelayServer relay;

  /** What to stop, the last started first. */
  private final Deque<Runnable> stops;

  private TeamServer(
      ServerOptions options, DataFolder folder, ViewerFiles viewer, Deque<Runnable> stops)
      throws SignalingException, StorageException, TermsException, InterruptedException {
    this.options = options;
    this.stops = stops;
    RelayOptions given = options.relay();
    // Behind a proxy the name is the proxy's, and the relay is often bound to loopback.
    addresses =
        Addresses.find(
            given.behindProxy() ? null : given.address(),
            options.publicAddress(),
            options.domain());
    boolean makesToken = given.token().isEmpty() && !options.domain().isEmpty() && !options.open();
    String token = makesToken ? RelayToken.stored(folder) : given.token();
    shownToken = makesToken || token.isEmpty() ? token : TOKEN_PLACEHOLDER;

    Optional<AcmeCertificate> acme = Optional.empty();
    Optional<CertificateSource> certificates = Optional.empty();
    if (options.files().isPresent()) {
      ServerOptions.PemFiles files = options.files().get();
      certificates = Optional.of(new CertificateFiles(files.chain(), files.key()));
    } else if (options.acme().isPresent()) {
      acme = Optional.of(new AcmeCertificate(options.domain(), options.acme().get(), folder));
      certificates = Optional.of(acme.get());
    }
    Optional<CoturnConfig> coturn = startCoturn(folder);
    Optional<WebServer.Tls> tls =
        certificates.map(source -> new WebServer.Tls(source, coturn.map(CoturnConfig::socket)));
    host = chooseHost(certificates);
    relay = new RelayServer(given.withToken(token), tls, port -> turnAccess(coturn, port), viewer);
    stops.push(relay::close);
    if (acme.isPresent()) {
      stops.push(acme.get()::close);
      acme.get().start();
    }
  }

  /** Returns once hosts can connect. After a failure, nothing is left running. */
  public static TeamServer start(ServerOptions options, DataFolder folder, ViewerFiles viewer)
      throws SignalingException, StorageException, TermsException, InterruptedException {
    Deque<Runnable> stops = new ArrayDeque<>();
    boolean started = false;
    try {
      var server = new TeamServer(options, folder, viewer, stops);
      started = true;
      return server;
    } finally {
      if (!started) {
        stops.forEach(Runnable::run);
      }
    }
  }

  public int port() {
    return relay.port();
  }

  /** The line that a host pastes. Behind a proxy, only a domain tells the name to put in it. */
  public String signalingAddress() {
    boolean viaProxy = options.relay().behindProxy();
    boolean secure = options.hasTls() || viaProxy;
    return (secure ? "wss://" : "ws://")
        + (shownToken.isEmpty() ? "" : shownToken + "@")
        + (viaProxy && options.domain().isEmpty() ? "HOST" : host)
        + (viaProxy || (secure && port() == HTTPS_PORT) ? "" : ":" + port())
        + options.relay().path().replaceFirst("/$", "");
  }

  /**
   * The ports to open in the firewall, each as {@code PORT/PROTOCOL} or {@code FROM-TO/PROTOCOL}.
   */
  public List<String> publicPorts() {
    List<String> ports = new ArrayList<>();
    ports.add((options.relay().behindProxy() ? HTTPS_PORT : port()) + "/tcp");
    int turn = options.turn().coturnPort();
    if (turn != 0) {
      ports.add(turn + "/tcp");
      ports.add(turn + "/udp");
      ports.add(CoturnConfig.FIRST_RELAY_PORT + "-" + CoturnConfig.LAST_RELAY_PORT + "/udp");
    }
    return ports;
  }

  /** Whether anyone who reaches the relay can open a room on it, and so use its TURN server. */
  public boolean isOpen() {
    return shownToken.isEmpty();
  }

  /** See {@link RelayServer#drain}. */
  public void drain(Duration time) {
    relay.drain(time);
  }

  @Override
  public void close() {
    stops.forEach(Runnable::run);
  }

  private Optional<CoturnConfig> startCoturn(DataFolder folder)
      throws SignalingException, InterruptedException {
    ServerOptions.Turn turn = options.turn();
    if (turn.coturnPort() == 0) {
      return Optional.empty();
    }
    String secret = turn.secret().isEmpty() ? RelayToken.randomSecret() : turn.secret();
    var config = new CoturnConfig(addresses, turn.coturnPort(), secret);
    Coturn coturn =
        Coturn.start(
            config,
            folder.path().resolve("coturn-" + config.port()),
            System.getenv().getOrDefault("PATH", ""));
    stops.push(coturn::close);
    return Optional.of(config);
  }

  /** Clients check a certificate's name, so that is preferred to an IP address. */
  private String chooseHost(Optional<CertificateSource> certificates) {
    return options.domain().isEmpty()
        ? certificates
            .flatMap(CertificateSource::current)
            .flatMap(certificate -> certificate.hostNames().stream().findFirst())
            .orElseGet(addresses::host)
        : options.domain();
  }

  private TurnAccess turnAccess(Optional<CoturnConfig> coturn, int port) {
    ServerOptions.Turn turn = options.turn();
    OptionalInt tlsPort = options.hasTls() ? OptionalInt.of(port) : OptionalInt.empty();
    return coturn
        .map(own -> new TurnAccess(own.urls(host, tlsPort), own.secret(), turn.lifetime()))
        .orElseGet(() -> new TurnAccess(turn.urls(), turn.secret(), turn.lifetime()));
  }
}
