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

/**
 * Registers trusted devices as a tool. It supplies their passes to each room that this process
 * hosts, and does nothing in a room that it has joined.
 */
@Component
public final class DevicesTool implements Tool {
  private final Devices devices;
  private final StoredSources sources;

  @Activate
  public DevicesTool(@Reference Devices devices, @Reference SourceFinder finder) {
    this.devices = devices;
    sources = new StoredSources(finder, devices.consents);
  }

  @Override
  public Session open(Desk desk) {
    return desk.door()
        .<Session>map(door -> new DevicesSession(desk, door, devices, sources))
        .orElse(new Session() {});
  }

  /** Returns no passes if the file cannot be read. The session then warns the user. */
  @Override
  public List<Pass> passes() {
    try {
      return devices.list().stream().map(Device::pass).toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
