package org.casement.signaling.lan;

import java.util.Map;
import java.util.OptionalInt;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.ViewerFiles;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The backend {@code lan}: guests connect straight to a web server in the host. */
@Component(configurationPid = "org.casement.signaling.lan")
public final class LanBackend implements SignalingBackend {
  private final ViewerFiles viewer;
  private volatile String portSetting = "";

  @Activate
  public LanBackend(@Reference ViewerFiles viewer) {
    this.viewer = viewer;
  }

  @Activate
  @Modified
  void configure(Map<String, Object> settings) {
    portSetting = String.valueOf(settings.getOrDefault("port", ""));
  }

  @Override
  public boolean accepts(String location) {
    return location.equals("lan");
  }

  @Override
  public Rendezvous host(RendezvousRequest request, RendezvousListener listener)
      throws SignalingException {
    OptionalInt port = request.port().isPresent() ? request.port() : configuredPort();
    return LanRendezvous.start(request.room(), port, viewer, listener);
  }

  private OptionalInt configuredPort() throws SignalingException {
    String text = portSetting;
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
