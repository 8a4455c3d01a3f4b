package org.casement.workbench.state;

import java.util.List;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Plugins;
import org.casement.room.source.ProviderChoice;
import org.casement.room.source.Sources;

/**
 * All that the Plug-ins view shows.
 *
 * @param problem why the catalogue cannot be read, or empty
 */
public record PluginListing(
    List<PluginEntry> entries,
    List<ProviderChoice> choices,
    List<String> repositories,
    String problem) {
  /** Blocks, and activates every provider. */
  static PluginListing read(Plugins plugins, Sources sources) {
    List<PluginInfo> installed = plugins.list();
    List<ProviderChoice> choices = sources.choices();
    try {
      return new PluginListing(
          PluginEntry.merge(installed, plugins.catalogue().offers()),
          choices,
          plugins.catalogue().repositories(),
          "");
    } catch (PluginException e) {
      return new PluginListing(
          PluginEntry.merge(installed, List.of()), choices, List.of(), e.sentence());
    }
  }
}
