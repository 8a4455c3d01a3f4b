package org.casement.capture.audio.device;

import java.util.List;
import java.util.Optional;

/**
 * The microphones, or the speakers, that are plugged in.
 *
 * @param defaultId the system's choice. It need not be in the list
 */
public record DeviceList(List<Device> devices, String defaultId) {
  public static final DeviceList EMPTY = new DeviceList(List.of(), "");

  public Optional<Device> find(String id) {
    return devices.stream().filter(device -> device.id().equals(id)).findFirst();
  }

  /** Returns the chosen device if it is there, and otherwise the default, but never a third. */
  public Optional<Device> resolve(Optional<Device> chosen) {
    return chosen.flatMap(device -> find(device.id())).or(() -> find(defaultId));
  }
}
