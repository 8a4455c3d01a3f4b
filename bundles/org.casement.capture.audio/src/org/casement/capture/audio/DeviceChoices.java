package org.casement.capture.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceList;

/** The entries of a list from which the user chooses a device. */
record DeviceChoices(List<Entry> entries, int selected) {
  /** {@code device} is empty for the system's default. */
  record Entry(String label, Optional<Device> device) {}

  /** A chosen device that is unplugged stays in the list, because it is used again later. */
  static DeviceChoices of(DeviceList list, Optional<Device> chosen) {
    List<Entry> entries = new ArrayList<>();
    String label =
        list.find(list.defaultId())
            .map(device -> Texts.get("default", device.name()))
            .orElse(Texts.get("noDefault"));
    entries.add(new Entry(label, Optional.empty()));
    list.devices().forEach(device -> entries.add(new Entry(device.name(), Optional.of(device))));
    if (chosen.isEmpty()) {
      return new DeviceChoices(entries, 0);
    }
    Optional<Device> present = list.find(chosen.get().id());
    if (present.isPresent()) {
      return new DeviceChoices(entries, 1 + list.devices().indexOf(present.get()));
    }
    entries.add(new Entry(Texts.get("unplugged", chosen.get().name()), chosen));
    return new DeviceChoices(entries, entries.size() - 1);
  }
}
