package org.casement.signaling.lan;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;
import org.slf4j.LoggerFactory;

/** One room's web server. */
final class LanRendezvous implements Rendezvous {
  static final int DEFAULT_PORT = 7420;
  private static final int NEIGHBOURING_PORTS = 10;
  private static final int LARGEST_MESSAGE = 64 * 1024;

  private final String room;
  private final RendezvousListener listener;
  private final Server server;
  private final ServerConnector connector;
  private final Map<String, GuestSocket> guests = new ConcurrentHashMap<>();
  private final AtomicLong addresses = new AtomicLong();
  private volatile String shortCode = "none yet";

  private LanRendezvous(String room, ViewerFiles viewer, RendezvousListener listener) {
    this.room = room;
    this.listener = listener;
    var threads = new QueuedThreadPool(16, 2);
    threads.setName("casement-web");
    threads.setDaemon(true);
    server = new Server(threads);
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, 0, 1, new HttpConnectionFactory(http));
    server.addConnector(connector);
    var upgrades = WebSocketUpgradeHandler.from(server, this::configure);
    upgrades.setHandler(new ViewerHandler(viewer));
    server.setHandler(upgrades);
  }

  static LanRendezvous start(
      String room, OptionalInt port, ViewerFiles viewer, RendezvousListener listener)
      throws SignalingException {
    var rendezvous = new LanRendezvous(room, viewer, listener);
    if (port.isPresent()) {
      rendezvous.bind(port.getAsInt());
    } else {
      rendezvous.bindNearDefault();
    }
    try {
      rendezvous.server.start();
    } catch (Exception e) {
      rendezvous.close();
      throw new SignalingException("The web server could not start (" + e + ").", e);
    }
    return rendezvous;
  }

  @Override
  public List<Entrance> entrances() {
    return Adapters.bestFirst(Adapters.ofThisComputer()).stream()
        .map(
            adapter ->
                new Entrance(
                    URI.create("http://" + adapter.host() + ":" + connector.getLocalPort() + "/"),
                    adapter.name()))
        .toList();
  }

  @Override
  public void advertise(String shortCode) {
    this.shortCode = shortCode;
  }

  @Override
  public void send(String guest, byte[] message) {
    GuestSocket socket = guests.get(guest);
    if (socket != null) {
      socket.send(message);
    }
  }

  @Override
  public void disconnect(String guest) {
    GuestSocket socket = guests.get(guest);
    if (socket != null) {
      socket.close();
    }
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LoggerFactory.getLogger(LanRendezvous.class).warn("The web server did not stop: {}", "" + e);
    }
    connector.close();
  }

  private void configure(ServerWebSocketContainer container) {
    container.setMaxBinaryMessageSize(LARGEST_MESSAGE);
    container.setMaxTextMessageSize(1);
    container.setMaxOutgoingFrames(512);
    container.setIdleTimeout(Duration.ofSeconds(60));
    container.addMapping(
        "/signal",
        (request, response, callback) -> {
          // Sealed bytes do not compress.
          response.setExtensions(List.of());
          Fields query = Request.extractQueryParameters(request);
          boolean found =
              room.equals(query.getValue("room")) || shortCode.equals(query.getValue("code"));
          String origin = Request.getRemoteAddr(request).replaceAll("[\\[\\]]", "");
          return new GuestSocket(
              "lan-" + addresses.incrementAndGet(), origin, found, guests, listener);
        });
  }

  /** Ports next to the default come first, so that one firewall rule covers several instances. */
  private void bindNearDefault() throws SignalingException {
    for (int port = DEFAULT_PORT; port < DEFAULT_PORT + NEIGHBOURING_PORTS; port++) {
      try {
        bind(port);
        return;
      } catch (SignalingException e) {
        LoggerFactory.getLogger(LanRendezvous.class).debug("Port {} is busy", port);
      }
    }
    bind(0);
  }

  private void bind(int port) throws SignalingException {
    connector.setPort(port);
    try {
      connector.open();
    } catch (IOException e) {
      boolean forbidden = String.valueOf(e.getCause()).contains("Permission denied");
      throw new SignalingException(
          forbidden
              ? "Port " + port + " is reserved for the administrator; choose one from 1024 up."
              : "Port " + port + " is in use; stop the program that has it, or choose another.",
          e);
    }
  }
}
