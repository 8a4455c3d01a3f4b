package org.casement.signaling.lan;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.web.Adapters;
import org.casement.signaling.web.AddressLimiter;
import org.casement.signaling.web.RoomRegistry;
import org.casement.signaling.web.SelfSignedCertificate;
import org.casement.signaling.web.ServerCertificate;
import org.casement.signaling.web.ViewerHandler;
import org.casement.signaling.web.WebServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The host's web server on one port. It runs for as long as a room uses it. */
final class LanServer {
  private static final Logger LOG = LoggerFactory.getLogger(LanServer.class);
  private static final int DEFAULT_PORT = 7420;
  private static final int PORTS_TO_TRY = 10;

  final RoomRegistry registry = new RoomRegistry(AddressLimiter.DEFAULT_SOCKETS_PER_ADDRESS);
  private final Optional<ServerCertificate> userCertificate;
  private final WebServer web;

  /**
   * If the user has given no certificate, a self-signed one is created when https is first used.
   */
  LanServer(OptionalInt port, Optional<ServerCertificate> userCertificate, ViewerFiles viewer)
      throws SignalingException {
    this.userCertificate = userCertificate;
    web =
        new WebServer(
            "/",
            Optional.empty(),
            Optional.of(() -> certificate().context()),
            AddressLimiter.DEFAULT_SOCKETS_PER_ADDRESS,
            container ->
                container.addMapping(
                    "/signal",
                    (request, response, callback) ->
                        registry.acceptGuest(request, response, WebServer.remoteAddress(request))),
            ViewerHandler.ofHost(viewer));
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
    userCertificate.ifPresent(
        own ->
            own.hostNames().forEach(name -> entrances.add(entrance("https", name, "certificate"))));
    adapters.forEach(adapter -> entrances.add(entrance("https", adapter.host(), adapter.name())));
    return entrances;
  }

  ServerCertificate certificate() throws SignalingException {
    return userCertificate.isPresent()
        ? userCertificate.get()
        : SelfSignedCertificate.stored(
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
    for (int port = DEFAULT_PORT; port < DEFAULT_PORT + PORTS_TO_TRY; port++) {
      try {
        web.bind(null, port);
        return;
      } catch (SignalingException e) {
        LOG.debug("Port {} is busy", port);
      }
    }
    web.bind(null, 0);
  }
}
