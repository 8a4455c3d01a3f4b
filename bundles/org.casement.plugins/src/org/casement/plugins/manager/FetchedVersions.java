package org.casement.plugins.manager;

import java.util.List;
import java.util.Set;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.store.PluginVersion;

/** The plug-in versions that were fetched from one location, ready to be installed. */
record FetchedVersions(List<PluginVersion> plugins) implements FetchedPlugins {
  FetchedVersions {
    plugins = List.copyOf(plugins);
  }

  @Override
  public List<PluginInfo> contents() {
    return plugins.stream()
        .map(plugin -> plugin.info(PluginInfo.State.OFFERED, List.of(), ""))
        .toList();
  }

  @Override
  public FetchedPlugins only(Set<String> ids) {
    return new FetchedVersions(
        plugins.stream().filter(plugin -> ids.contains(plugin.id())).toList());
  }
}
