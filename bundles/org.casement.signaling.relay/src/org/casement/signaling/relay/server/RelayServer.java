package org.casement.signaling.relay.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.casement.concurrent.Threads;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.relay.protocol.Welcome;
import org.casement.signaling.web.AddressLimiter;
import org.casement.signaling.web.CloseCodes;
import org.casement.signaling.web.RoomRegistry;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running relay. It stores nothing: its only state is its open connections. */
public final class RelayServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RelayServer.class);
  private static final int MAX_ROOMS = 2_000;

  /** An address may host one room for every this many guest connections that it is allowed. */
  private static final int SOCKETS_PER_ROOM = 6;

  private static final long MAX_DRAIN_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final RelayOptions options;
  private final RoomRegistry registry;
  private final AddressLimiter hostLimiter;
  private final AddressLimiter lobbyLimiter;
  private final LobbyRegistry lobbies = new LobbyRegistry();
  private final Metrics metrics = new Metrics();
  private final Optional<Cluster> cluster;
  private final WebServer web;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Threads.factory("casement-relay"));
  private final WelcomeSender welcomes;
  private volatile Supplier<Collection<Session>> sessions = List::of;
  private volatile boolean draining;

  /** {@code turn} is given the relay's port, because a TURN address may have it. */
  public RelayServer(
      RelayOptions options,
      Optional<WebServer.Tls> tls,
      IntFunction<TurnAccess> turn,
      ViewerFiles viewer)
      throws SignalingException {
    this.options = options;
    registry = new RoomRegistry(options.socketsPerAddress());
    // Allow at least two, because a host that reconnects has two sockets for a moment.
    hostLimiter = new AddressLimiter(Math.max(2, options.socketsPerAddress() / SOCKETS_PER_ROOM));
    lobbyLimiter = new AddressLimiter(options.socketsPerAddress());
    web =
        new WebServer(
            options.path(),
            tls,
            Optional.empty(),
            // Behind a proxy, every TCP connection comes from the same address.
            options.behindProxy() ? Integer.MAX_VALUE : options.socketsPerAddress(),
            container -> {
              sessions = container::getOpenSessions;
              container.addMapping("/signal", this::acceptGuest);
              container.addMapping("/host", this::acceptHost);
              container.addMapping("/lobby", this::acceptLobbyMember);
            },
            new Handler.Sequence(
                new StatusHandler(
                    options.region(), () -> draining, this::isAuthorized, this::metricsText),
                ViewerHandler.ofRelay(viewer)));
    web.bind(options.address(), options.port());
    timer.setRemoveOnCancelPolicy(true);
    welcomes = new WelcomeSender(turn.apply(port()), InstantSource.system(), timer);
    cluster =
        options.broker().isEmpty()
            ? Optional.empty()
            : Optional.of(new Cluster(options.broker(), registry, lobbies));
    web.start();
    LOG.info("The relay has started on port {}", port());
  }

  public int port() {
    return web.port();
  }

  /**
   * Refuses new connections, and disconnects the clients over at most this time, so that they reach
   * the other nodes a few at a time.
   */
  public void drain(Duration time) {
    drain(time, System::nanoTime, LockSupport::parkNanos);
  }

  /** Both {@code clock} and {@code sleep} count in nanoseconds. */
  void drain(Duration time, LongSupplier clock, LongConsumer sleep) {
    draining = true;
    List<Session> open = List.copyOf(sessions.get());
    LOG.info("Draining the relay: {} connections are open", open.size());
    long gap = Math.min(MAX_DRAIN_INTERVAL_NANOS, time.toNanos() / Math.max(1, open.size()));
    long start = clock.getAsLong();
    for (int i = 0; i < open.size(); i++) {
      open.get(i)
          .close(
              CloseCodes.GOING_AWAY,
              "The relay is stopping",
              org.eclipse.jetty.websocket.api.Callback.NOOP);
      sleep.accept(start + (i + 1) * gap - clock.getAsLong());
    }
  }

  @Override
  public void close() {
    web.close();
    timer.shutdownNow();
    cluster.ifPresent(Cluster::close);
  }

  private String metricsText() {
    return metrics.text(
        registry.size(), sessions.get().size(), draining, cluster.map(Cluster::isConnected));
  }

  private @Nullable Object acceptGuest(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    if (!draining) {
      return registry.acceptGuest(request, response, origin(request));
    }
    response.setStatus(HttpStatus.SERVICE_UNAVAILABLE_503);
    response.write(true, null, callback);
    return null;
  }

  /** A room's id is the hash of its secret, so a host can claim no room but its own. */
  private @Nullable Object acceptHost(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    String secret = request.getHeaders().get(Envelope.ROOM_SECRET_HEADER);
    if (!isAuthorized(request)) {
      response.getHeaders().put("WWW-Authenticate", "Bearer");
      response.setStatus(HttpStatus.UNAUTHORIZED_401);
    } else if (secret == null) {
      response.setStatus(HttpStatus.BAD_REQUEST_400);
    } else if (draining || registry.size() >= MAX_ROOMS) {
      response.setStatus(HttpStatus.SERVICE_UNAVAILABLE_503);
    } else if (!hostLimiter.isUnderLimit(origin(request))) {
      response.setStatus(HttpStatus.TOO_MANY_REQUESTS_429);
    } else {
      response.setExtensions(List.of());
      var host =
          new HostSocket(
              registry, RendezvousRequest.roomOf(secret), metrics, hostLimiter, origin(request));
      if (request.getHeaders().getCSV(Welcome.HEADER, false).contains(Welcome.HEADER_VALUE)) {
        host.welcomeWith(welcomes);
      }
      return host;
    }
    response.write(true, null, callback);
    return null;
  }

  private @Nullable Object acceptLobbyMember(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    String id = Request.extractQueryParameters(request).getValue("id");
    if (isAuthorized(request)
        && !draining
        && id != null
        && id.matches("[\\w-]{1,64}")
        && lobbies.ids().size() < MAX_ROOMS) {
      response.setExtensions(List.of());
      return new LobbySocket(lobbies, id, registry.queues, lobbyLimiter, origin(request));
    }
    response.setStatus(
        isAuthorized(request) ? HttpStatus.SERVICE_UNAVAILABLE_503 : HttpStatus.UNAUTHORIZED_401);
    response.write(true, null, callback);
    return null;
  }

  private boolean isAuthorized(Request request) {
    byte[] shown = String.valueOf(request.getHeaders().get("Authorization")).getBytes(UTF_8);
    return options.token().isEmpty()
        || MessageDigest.isEqual(shown, ("Bearer " + options.token()).getBytes(UTF_8));
  }

  /**
   * Returns the client's IP address. Only the last entry of X-Forwarded-For comes from the proxy;
   * the client may have forged the others.
   */
  private String origin(Request request) {
    List<String> hops = request.getHeaders().getCSV(HttpHeader.X_FORWARDED_FOR, false);
    return options.behindProxy() && !hops.isEmpty()
        ? hops.get(hops.size() - 1)
        : WebServer.remoteAddress(request);
  }
}
