package org.casement.devices;

import java.io.IOException;
import java.util.List;
import org.casement.capture.SourceFinder;
import org.casement.tool.Desk;
import org.casement.tool.Pass;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gives hosted rooms the passes of the remembered devices. */
@Component
public final class DevicesTool implements Tool {
  private final Devices devices;
  private final StoredSources sources;

  @Activate
  public DevicesTool(@Reference Devices devices, @Reference SourceFinder finder) {
    this.devices = devices;
    sources = new StoredSources(finder);
  }

  @Override
  public Session open(Desk desk) {
    return desk.door()
        .<Session>map(door -> new Trusting(desk, door, devices, sources))
        .orElse(new Session() {});
  }

  /** The session reports a file that cannot be read. */
  @Override
  public List<Pass> passes() {
    try {
      return devices.list().stream().map(Device::pass).toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
