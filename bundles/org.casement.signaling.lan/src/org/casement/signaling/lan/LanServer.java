package org.casement.signaling.lan;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.web.OwnCertificate;
import org.casement.signaling.web.ServerCertificate;
import org.casement.signaling.web.Switchboard;
import org.casement.signaling.web.Turnstile;
import org.casement.signaling.web.ViewerHandler;
import org.casement.signaling.web.WebServer;
import org.slf4j.LoggerFactory;

/** The web server on one port, which stays up for as long as a room uses it. */
final class LanServer {
  private static final int DEFAULT_PORT = 7420;
  private static final int NEIGHBOURING_PORTS = 10;

  final Switchboard switchboard = new Switchboard(Turnstile.USUAL_SOCKETS);
  private final Optional<ServerCertificate> users;
  private final WebServer web;

  /** Without the user's certificate, one is made when https is first used. */
  LanServer(OptionalInt port, Optional<ServerCertificate> users, ViewerFiles viewer)
      throws SignalingException {
    this.users = users;
    web =
        new WebServer(
            "/",
            Optional.empty(),
            Optional.of(() -> certificate().context()),
            Turnstile.USUAL_SOCKETS,
            container ->
                container.addMapping(
                    "/signal",
                    (request, response, callback) ->
                        switchboard.takeGuest(request, response, WebServer.remoteAddress(request))),
            new ViewerHandler(viewer));
    if (port.isPresent()) {
      web.bind(null, port.getAsInt());
    } else {
      bindNearDefault();
    }
    web.start();
  }

  List<Entrance> entrances() {
    List<Adapters.Adapter> adapters = Adapters.bestFirst(Adapters.ofThisComputer());
    List<Entrance> entrances = new ArrayList<>();
    adapters.forEach(adapter -> entrances.add(entrance("http", adapter.host(), adapter.name())));
    users.ifPresent(
        own ->
            own.hostNames().forEach(name -> entrances.add(entrance("https", name, "certificate"))));
    adapters.forEach(adapter -> entrances.add(entrance("https", adapter.host(), adapter.name())));
    return entrances;
  }

  ServerCertificate certificate() throws SignalingException {
    return users.isPresent()
        ? users.get()
        : OwnCertificate.stored(
            Adapters.bestFirst(Adapters.ofThisComputer()).stream()
                .map(adapter -> adapter.host().replaceAll("[\\[\\]]", ""))
                .toList());
  }

  private Entrance entrance(String scheme, String host, String label) {
    return new Entrance(URI.create(scheme + "://" + host + ":" + web.port() + "/"), label);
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
