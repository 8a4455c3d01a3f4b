package org.casement.signaling.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.casement.signaling.SignalingException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs Jetty on one port. WebSocket routes are matched before plain HTTP ones. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  /** Leaves room for the six connections over which a browser loads a page. */
  private static final long CONNECTIONS_PER_GUEST = 8;

  /**
   * A link that mail has escaped has these in its path. They are harmless here, because no path
   * names a file or decides on access.
   */
  private static final UriCompliance ESCAPED_LINKS =
      UriCompliance.DEFAULT.with(
          "ESCAPED_LINKS",
          UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
          UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
          UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT,
          UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS);

  /**
   * The settings of a port that speaks only TLS.
   *
   * @param turn a TURN server's TCP port, to which TURN inside TLS is forwarded
   */
  public record Tls(CertificateSource certificates, Optional<InetSocketAddress> turn) {}

  private final Server server;
  private final ServerConnector connector;

  /**
   * Sets the server up. Call {@link #bind} and then {@link #start} to run it.
   *
   * @param path the prefix of every route, such as {@code /} or {@code /casement}
   * @param tls if present, the port speaks only https
   * @param optionalTls if present, the port speaks both http and https
   */
  public WebServer(
      String path,
      Optional<Tls> tls,
      Optional<Callable<SSLContext>> optionalTls,
      int socketsPerAddress,
      Consumer<ServerWebSocketContainer> sockets,
      Handler pages) {
    var threads = new QueuedThreadPool(16, 2);
    threads.setName("casement-web");
    threads.setDaemon(true);
    server = new Server(threads);
    connector =
        new LimitedConnector(
            server,
            (int) Math.min(Integer.MAX_VALUE, CONNECTIONS_PER_GUEST * socketsPerAddress),
            protocols(tls, optionalTls));
    server.addConnector(connector);
    var context = new ContextHandler(path);
    var upgrades =
        WebSocketUpgradeHandler.from(
            server,
            context,
            container -> {
              container.setMaxTextMessageSize(1);
              container.setIdleTimeout(Duration.ofSeconds(60));
              sockets.accept(container);
            });
    upgrades.setHandler(pages);
    context.setHandler(upgrades);
    server.setHandler(context);
  }

  public static String remoteAddress(Request request) {
    return Request.getRemoteAddr(request).replaceAll("[\\[\\]]", "");
  }

  /**
   * Opens the port, on all addresses if {@code address} is null. After a failure, another port may
   * be tried.
   */
  public void bind(@Nullable String address, int port) throws SignalingException {
    connector.setHost(address);
    connector.setPort(port);
    try {
      connector.open();
    } catch (IOException e) {
      throw new SignalingException(explain(String.valueOf(e.getCause()), address, port), e);
    }
  }

  public void start() throws SignalingException {
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new SignalingException("The web server could not start (" + e + ").", e);
    }
    LOG.info("The web server is listening on port {}", port());
  }

  public int port() {
    return connector.getLocalPort();
  }

  @Override
  public void close() {
    if (server.isStarted()) {
      LOG.info("Stopping the web server on port {}", port());
    }
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("The web server did not stop: {}", "" + e);
    }
    connector.close();
  }

  private static String explain(String cause, @Nullable String address, int port) {
    if (cause.contains("Permission denied")) {
      return "Port "
          + port
          + " is reserved for the administrator; run this as a service, or choose one from 1024 up.";
    }
    return address == null || cause.contains("in use")
        ? "Port " + port + " is in use; stop the program that has it, or choose another."
        : "This computer has no address " + address + "; choose one of its own.";
  }

  private static ConnectionFactory[] protocols(
      Optional<Tls> tls, Optional<Callable<SSLContext>> optionalTls) {
    var settings = new HttpConfiguration();
    settings.setSendServerVersion(false);
    settings.setUriCompliance(ESCAPED_LINKS);
    var http = new HttpConnectionFactory(settings);

    // Turn the SNI check off: there is one certificate, and clients check its name themselves.
    settings.addCustomizer(new SecureRequestCustomizer(false));
    if (optionalTls.isPresent()) {
      return new ConnectionFactory[] {
        new DetectorConnectionFactory(
            new LazyTlsConnectionFactory(optionalTls.get(), http.getProtocol())),
        http
      };
    }
    if (tls.isEmpty()) {
      return new ConnectionFactory[] {http};
    }
    SslContextFactory.Server factory = ServerKeyManager.contextFactory(tls.get().certificates());
    if (tls.get().turn().isEmpty()) {
      return new ConnectionFactory[] {new SslConnectionFactory(factory, http.getProtocol()), http};
    }
    var detector = new TurnOrHttpConnectionFactory(tls.get().turn().get(), http);
    return new ConnectionFactory[] {
      new SslConnectionFactory(factory, detector.getProtocol()), detector, http
    };
  }
}
