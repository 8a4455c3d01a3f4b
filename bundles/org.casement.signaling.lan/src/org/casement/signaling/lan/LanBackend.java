package org.casement.signaling.lan;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.casement.signaling.web.ServerCertificate;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The signaling backend {@code lan}: guests connect directly to a web server in the host. */
@Component(
    configurationPid = "org.casement.signaling.lan",
    property = {"casement.backend=lan", "casement.title=This network", "casement.location=lan"})
public final class LanBackend implements SignalingBackend {
  private final ViewerFiles viewer;
  private final Map<OptionalInt, LanServer> servers = new HashMap<>();
  private volatile Map<String, Object> settings = Map.of();

  @Activate
  public LanBackend(@Reference ViewerFiles viewer) {
    this.viewer = viewer;
  }

  @Activate
  @Modified
  void configure(Map<String, Object> given) {
    settings = Map.copyOf(given);
  }

  @Override
  public String name() {
    return "lan";
  }

  @Override
  public boolean accepts(String location) {
    return location.equals("lan");
  }

  @Override
  public synchronized Rendezvous host(RendezvousRequest request, RendezvousListener listener)
      throws SignalingException {
    OptionalInt port = request.port().isPresent() ? request.port() : configuredPort();
    LanServer server = servers.get(port);
    if (server == null) {
      server = new LanServer(port, userCertificate(), viewer);
      servers.put(port, server);
    }
    return new LanRendezvous(
        server, server.registry.open(request.room(), listener), () -> release(port));
  }

  private synchronized void release(OptionalInt port) {
    LanServer server = servers.get(port);
    if (server != null && server.registry.size() == 0) {
      servers.remove(port);
      server.close();
    }
  }

  private Optional<ServerCertificate> userCertificate() throws SignalingException {
    String chain = setting("cert");
    return chain.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ServerCertificate.read(
                Path.of(chain), Path.of(setting("key").isEmpty() ? chain : setting("key"))));
  }

  private String setting(String key) {
    return String.valueOf(settings.getOrDefault(key, ""));
  }

  private OptionalInt configuredPort() throws SignalingException {
    String text = setting("port");
    if (text.isEmpty()) {
      return OptionalInt.empty();
    }
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
      throw new SignalingException(
          "The setting port is \"" + text + "\"; write a number up to 65535, or remove it.");
    }
    return OptionalInt.of(Integer.parseInt(text));
  }
}
