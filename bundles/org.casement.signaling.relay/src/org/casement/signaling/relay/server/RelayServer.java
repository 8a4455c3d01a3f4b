package org.casement.signaling.relay.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.ServerCertificate;
import org.casement.signaling.web.Switchboard;
import org.casement.signaling.web.ViewerHandler;
import org.casement.signaling.web.WebServer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;
import org.jspecify.annotations.Nullable;

/** A running relay. It keeps nothing but the open connections. */
public final class RelayServer implements AutoCloseable {
  private static final int MOST_ROOMS = 2_000;

  private final RelayOptions options;
  private final Switchboard switchboard = new Switchboard();
  private final Map<String, Set<LobbySocket>> lobbies = new ConcurrentHashMap<>();
  private final WebServer web;

  public RelayServer(RelayOptions options, ViewerFiles viewer) throws SignalingException {
    this.options = options;
    web =
        new WebServer(
            options.path(),
            tls(options),
            Optional.empty(),
            container -> {
              switchboard.serveGuests(container, this::origin);
              container.addMapping("/host", this::takeHost);
              container.addMapping("/lobby", this::takeMember);
            },
            new Handler.Sequence(new Health(options.region()), new ViewerHandler(viewer)));
    web.bind(options.address(), options.port());
    web.start();
  }

  public int port() {
    return web.port();
  }

  @Override
  public void close() {
    web.close();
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
    } else if (switchboard.size() >= MOST_ROOMS) {
      response.setStatus(HttpStatus.SERVICE_UNAVAILABLE_503);
    } else {
      response.setExtensions(List.of());
      return new HostSocket(switchboard, RendezvousRequest.roomOf(secret));
    }
    response.write(true, null, callback);
    return null;
  }

  private @Nullable Object takeMember(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    String id = Request.extractQueryParameters(request).getValue("id");
    if (isAllowed(request) && id != null && lobbies.size() < MOST_ROOMS) {
      response.setExtensions(List.of());
      return new LobbySocket(lobbies, id);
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
