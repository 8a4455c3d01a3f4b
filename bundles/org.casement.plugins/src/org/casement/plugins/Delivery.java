package org.casement.plugins;

import java.util.List;
import java.util.Set;

/** Plug-ins that have been fetched and checked, and of which no code has run. */
public final class Delivery {
  final List<Parcel> parcels;

  Delivery(List<Parcel> parcels) {
    this.parcels = List.copyOf(parcels);
  }

  public List<PluginInfo> contents() {
    return parcels.stream()
        .map(parcel -> parcel.info(PluginInfo.State.OFFERED, List.of(), ""))
        .toList();
  }

  public Delivery only(Set<String> ids) {
    return new Delivery(parcels.stream().filter(parcel -> ids.contains(parcel.id())).toList());
  }
}
