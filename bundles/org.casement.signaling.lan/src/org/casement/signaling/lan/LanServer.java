package org.casement.signaling.lan;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.web.Switchboard;
import org.casement.signaling.web.ViewerHandler;
import org.casement.signaling.web.WebServer;
import org.slf4j.LoggerFactory;

/** The web server on one port, which stays up for as long as a room uses it. */
final class LanServer {
  private static final int DEFAULT_PORT = 7420;
  private static final int NEIGHBOURING_PORTS = 10;

  final Switchboard switchboard = new Switchboard();
  private final WebServer web;

  LanServer(OptionalInt port, ViewerFiles viewer) throws SignalingException {
    web =
        new WebServer(
            "/",
            Optional.empty(),
            container -> switchboard.serveGuests(container, WebServer::remoteAddress),
            new ViewerHandler(viewer));
    if (port.isPresent()) {
      web.bind(null, port.getAsInt());
    } else {
      bindNearDefault();
    }
    web.start();
  }

  List<Entrance> entrances() {
    return Adapters.bestFirst(Adapters.ofThisComputer()).stream()
        .map(
            adapter ->
                new Entrance(
                    URI.create("http://" + adapter.host() + ":" + web.port() + "/"),
                    adapter.name()))
        .toList();
  }

  void close() {
    web.close();
  }

  /** Ports next to the default come first, so that one firewall rule covers several instances. */
  private void bindNearDefault() throws SignalingException {
    for (int port = DEFAULT_PORT; port < DEFAULT_PORT + NEIGHBOURING_PORTS; port++) {
      try {
        web.bind(null, port);
        return;
      } catch (SignalingException e) {
        LoggerFactory.getLogger(LanServer.class).debug("Port {} is busy", port);
      }
    }
    web.bind(null, 0);
  }
}
