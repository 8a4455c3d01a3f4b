package org.casement.plugins.fetch;

import java.util.List;
import java.util.Set;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.store.PluginVersion;

/** The plug-in versions that were fetched from one location, ready to be installed. */
public record FetchedVersions(List<PluginVersion> plugins) implements FetchedPlugins {
  public FetchedVersions {
    plugins = List.copyOf(plugins);
  }

  @Override
  public List<PluginInfo> contents() {
    return plugins.stream().map(plugin -> plugin.info(PluginInfo.State.OFFERED, "")).toList();
  }

  @Override
  public FetchedPlugins only(Set<String> ids) {
    return new FetchedVersions(
        plugins.stream().filter(plugin -> ids.contains(plugin.id())).toList());
  }
}
