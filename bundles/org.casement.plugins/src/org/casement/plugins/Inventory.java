package org.casement.plugins;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;

/** Describes what is on the shelf and what runs. */
record Inventory(List<Shelf.Item> items, Lineup lineup, Set<String> disabled) {
  /** A file that is no plug-in goes by its name. */
  static String idOf(Shelf.Item item) {
    return item.parcel() == null ? item.path().getFileName().toString() : item.parcel().id();
  }

  Set<String> problems() {
    return items.stream()
        .map(this::problemOf)
        .filter(problem -> !problem.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<PluginInfo> list(List<Bundle> product) {
    Map<String, PluginInfo> installed = new TreeMap<>();
    for (Loader.Loaded running : lineup.all()) {
      String id = running.parcel().id();
      List<String> provides =
          running.bundles().stream()
              .flatMap(bundle -> Offerings.of(bundle).stream())
              .distinct()
              .toList();
      String problem =
          items.stream()
              .filter(item -> idOf(item).equals(id))
              .map(this::problemOf)
              .collect(Collectors.joining(" "));
      installed.put(id, running.parcel().info(PluginInfo.State.RUNNING, provides, problem.strip()));
    }
    items.forEach(item -> installed.putIfAbsent(idOf(item), idle(item)));
    Stream<PluginInfo> own =
        product.stream()
            .filter(bundle -> bundle.getSymbolicName().startsWith("org.casement."))
            .map(Inventory::builtIn)
            .filter(info -> !info.provides().isEmpty());
    return Stream.concat(installed.values().stream(), own).toList();
  }

  private PluginInfo idle(Shelf.Item item) {
    Parcel parcel = item.parcel();
    if (parcel == null) {
      return new PluginInfo(
          idOf(item), "", idOf(item), "", "", PluginInfo.State.FAILED, List.of(), item.problem());
    }
    return parcel.info(
        disabled.contains(parcel.id()) ? PluginInfo.State.DISABLED : PluginInfo.State.FAILED,
        List.of(),
        problemOf(item));
  }

  private String problemOf(Shelf.Item item) {
    return item.parcel() == null ? item.problem() : lineup.failureOf(item.parcel());
  }

  private static PluginInfo builtIn(Bundle bundle) {
    return new PluginInfo(
        bundle.getSymbolicName(),
        bundle.getVersion().toString(),
        bundle.getHeaders().get(Constants.BUNDLE_NAME),
        bundle.getHeaders().get(Constants.BUNDLE_VENDOR),
        "",
        PluginInfo.State.BUILTIN,
        Offerings.of(bundle),
        "");
  }
}
