package org.casement.plugins.manager;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.loader.BundleLoader;
import org.casement.plugins.loader.ProvidedServices;
import org.casement.plugins.loader.VersionSelector;
import org.casement.plugins.store.PluginFolder;
import org.casement.plugins.store.PluginVersion;
import org.casement.storage.Descriptions;

/**
 * Builds the list of plug-ins and their problems, from the plug-in folder and from what is running.
 */
record Inventory(List<PluginFolder.Item> items, VersionSelector selector, Set<String> disabled) {
  /** Returns the plug-in's id, or the file's name if it is not a valid plug-in. */
  static String idOf(PluginFolder.Item item) {
    return item.plugin() == null ? item.path().getFileName().toString() : item.plugin().id();
  }

  Set<String> problems() {
    return items.stream()
        .map(this::problemOf)
        .filter(problem -> !problem.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<PluginInfo> list() {
    Map<String, PluginInfo> installed = new TreeMap<>();
    for (BundleLoader.Loaded running : selector.all()) {
      String id = running.plugin().id();
      List<String> provides =
          running.bundles().stream()
              .flatMap(bundle -> ProvidedServices.of(bundle).stream())
              .distinct()
              .toList();
      String problem =
          items.stream()
              .filter(item -> idOf(item).equals(id))
              .map(this::problemOf)
              .collect(Collectors.joining(" "));
      List<String> settings =
          running.bundles().stream()
              .flatMap(bundle -> Descriptions.idsIn(bundle).stream())
              .toList();
      Kind kind = ProvidedServices.kindOf(running.bundles());
      installed.put(
          id,
          running
              .plugin()
              .info(PluginInfo.State.RUNNING, kind, provides, settings, problem.strip()));
    }
    items.forEach(item -> installed.putIfAbsent(idOf(item), idle(item)));
    return List.copyOf(installed.values());
  }

  private PluginInfo idle(PluginFolder.Item item) {
    PluginVersion plugin = item.plugin();
    if (plugin == null) {
      return new PluginInfo(
          idOf(item),
          "",
          idOf(item),
          "",
          "",
          Kind.TOOLS,
          "",
          PluginInfo.Origin.ADDED,
          PluginInfo.State.FAILED,
          List.of(),
          List.of(),
          item.problem());
    }
    return plugin.info(
        disabled.contains(plugin.id()) ? PluginInfo.State.DISABLED : PluginInfo.State.FAILED,
        problemOf(item));
  }

  private String problemOf(PluginFolder.Item item) {
    return item.plugin() == null ? item.problem() : selector.failureOf(item.plugin());
  }
}
