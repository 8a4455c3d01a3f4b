package org.casement.signaling.relay.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.Caller;
import org.casement.signaling.web.ServerCertificate;
import org.casement.signaling.web.Switchboard;
import org.casement.signaling.web.Turnstile;
import org.casement.signaling.web.ViewerHandler;
import org.casement.signaling.web.WebServer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;
import org.jspecify.annotations.Nullable;

/** A running relay. It keeps nothing but the open connections. */
public final class RelayServer implements AutoCloseable {
  private static final int MOST_ROOMS = 2_000;

  /** An address may have one room for this many guests' connections. */
  private static final int SOCKETS_A_ROOM = 6;

  private static final long LONGEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final RelayOptions options;
  private final Switchboard switchboard;
  private final Turnstile hosts;
  private final Turnstile members;
  private final LobbyHall lobbies = new LobbyHall();
  private final Metrics metrics = new Metrics();
  private final Optional<Cluster> cluster;
  private final WebServer web;
  private volatile Supplier<Collection<Session>> sessions = List::of;
  private volatile boolean draining;

  public RelayServer(RelayOptions options, ViewerFiles viewer) throws SignalingException {
    this.options = options;
    switchboard = new Switchboard(options.socketsPerAddress());
    // A host that reconnects has two for a moment.
    hosts = new Turnstile(Math.max(2, options.socketsPerAddress() / SOCKETS_A_ROOM));
    members = new Turnstile(options.socketsPerAddress());
    web =
        new WebServer(
            options.path(),
            tls(options),
            Optional.empty(),
            // Every connection comes from the proxy.
            options.behindProxy() ? Integer.MAX_VALUE : options.socketsPerAddress(),
            container -> {
              sessions = container::getOpenSessions;
              container.addMapping("/signal", this::takeGuest);
              container.addMapping("/host", this::takeHost);
              container.addMapping("/lobby", this::takeMember);
            },
            new Handler.Sequence(
                new Status(options.region(), () -> draining, this::isAllowed, this::figures),
                new ViewerHandler(viewer)));
    web.bind(options.address(), options.port());
    cluster =
        options.broker().isEmpty()
            ? Optional.empty()
            : Optional.of(new Cluster(options.broker(), switchboard, lobbies));
    web.start();
  }

  public int port() {
    return web.port();
  }

  /**
   * Takes nobody new, and hangs up on its clients over this time at most, so that the other nodes
   * get them a few at a time.
   */
  public void drain(Duration time) {
    draining = true;
    List<Session> open = List.copyOf(sessions.get());
    long gap = Math.min(LONGEST_GAP_NANOS, time.toNanos() / Math.max(1, open.size()));
    long start = System.nanoTime();
    for (int i = 0; i < open.size(); i++) {
      open.get(i)
          .close(
              Caller.GOING_AWAY,
              "The relay is stopping",
              org.eclipse.jetty.websocket.api.Callback.NOOP);
      LockSupport.parkNanos(start + (i + 1) * gap - System.nanoTime());
    }
  }

  @Override
  public void close() {
    web.close();
    cluster.ifPresent(Cluster::close);
  }

  private String figures() {
    return metrics.text(
        switchboard.size(), sessions.get().size(), draining, cluster.map(Cluster::isConnected));
  }

  private @Nullable Object takeGuest(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    if (!draining) {
      return switchboard.takeGuest(request, response, origin(request));
    }
    response.setStatus(HttpStatus.SERVICE_UNAVAILABLE_503);
    response.write(true, null, callback);
    return null;
  }

  /** A room's id is the hash of its secret, so a host can claim no room but its own. */
  private @Nullable Object takeHost(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    String secret = request.getHeaders().get(Envelope.ROOM_SECRET_HEADER);
    if (!isAllowed(request)) {
      response.getHeaders().put("WWW-Authenticate", "Bearer");
      response.setStatus(HttpStatus.UNAUTHORIZED_401);
    } else if (secret == null) {
      response.setStatus(HttpStatus.BAD_REQUEST_400);
    } else if (draining || switchboard.size() >= MOST_ROOMS) {
      response.setStatus(HttpStatus.SERVICE_UNAVAILABLE_503);
    } else if (!hosts.hasRoomFor(origin(request))) {
      response.setStatus(HttpStatus.TOO_MANY_REQUESTS_429);
    } else {
      response.setExtensions(List.of());
      return new HostSocket(
          switchboard, RendezvousRequest.roomOf(secret), metrics, hosts, origin(request));
    }
    response.write(true, null, callback);
    return null;
  }

  private @Nullable Object takeMember(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    String id = Request.extractQueryParameters(request).getValue("id");
    if (isAllowed(request)
        && !draining
        && id != null
        && id.matches("[\\w-]{1,64}")
        && lobbies.ids().size() < MOST_ROOMS) {
      response.setExtensions(List.of());
      return new LobbySocket(lobbies, id, switchboard.queues, members, origin(request));
    }
    response.setStatus(
        isAllowed(request) ? HttpStatus.SERVICE_UNAVAILABLE_503 : HttpStatus.UNAUTHORIZED_401);
    response.write(true, null, callback);
    return null;
  }

  private boolean isAllowed(Request request) {
    byte[] shown = String.valueOf(request.getHeaders().get("Authorization")).getBytes(UTF_8);
    return options.token().isEmpty()
        || MessageDigest.isEqual(shown, ("Bearer " + options.token()).getBytes(UTF_8));
  }

  /** Only the last entry is the proxy's own word; the guest may have written the others. */
  private String origin(Request request) {
    List<String> hops = request.getHeaders().getCSV(HttpHeader.X_FORWARDED_FOR, false);
    return options.behindProxy() && !hops.isEmpty()
        ? hops.get(hops.size() - 1)
        : WebServer.remoteAddress(request);
  }

  private static Optional<SSLContext> tls(RelayOptions options) throws SignalingException {
    Path certificate = options.certificate();
    if (certificate == null) {
      return Optional.empty();
    }
    Path key = Objects.requireNonNullElse(options.key(), certificate);
    return Optional.of(ServerCertificate.read(certificate, key).context());
  }
}
