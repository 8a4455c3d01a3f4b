package org.casement.workbench.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginInfo;
import org.casement.workbench.text.Phrases;

/**
 * One plug-in in the Plug-ins view.
 *
 * @param plugin what is installed, or else what is on offer
 */
public record PluginEntry(PluginInfo plugin, Optional<Offer> offer) {
  /** Pairs each installed plug-in with its offer. Their order does not depend on their state. */
  static List<PluginEntry> merge(List<PluginInfo> installed, List<Offer> offers) {
    List<PluginEntry> entries = new ArrayList<>();
    for (PluginInfo plugin : installed) {
      if (plugin.origin() != PluginInfo.Origin.CORE) {
        Optional<Offer> offer =
            offers.stream().filter(each -> each.plugin().id().equals(plugin.id())).findFirst();
        entries.add(new PluginEntry(plugin, offer));
      }
    }
    offers.stream()
        .filter(
            offer -> installed.stream().noneMatch(each -> each.id().equals(offer.plugin().id())))
        .forEach(offer -> entries.add(new PluginEntry(offer.plugin(), Optional.of(offer))));
    entries.sort(Comparator.comparing(PluginEntry::title, String.CASE_INSENSITIVE_ORDER));
    return entries;
  }

  /** The name, less the product's own, with which nearly every row would begin. */
  public String title() {
    return titleOf(plugin.name());
  }

  public static String titleOf(String name) {
    return Phrases.of(name).replaceFirst("^Casement (for )?", "");
  }

  /** The offer knows better, because a plug-in that does not run may not show its kind. */
  public Kind kind() {
    return offer.map(Offer::plugin).orElse(plugin).kind();
  }

  /** Empty if neither the plug-in nor its offer has one. */
  public String summary() {
    return Stream.concat(Stream.of(plugin), offer.map(Offer::plugin).stream())
        .map(PluginInfo::summary)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .map(Phrases::of)
        .orElse("");
  }

  public boolean isInstalled() {
    return plugin.state() != PluginInfo.State.OFFERED;
  }

  public boolean isBuiltIn() {
    return plugin.origin() != PluginInfo.Origin.ADDED;
  }

  public Optional<Offer> update() {
    return offer.filter(each -> each.plugin().isNewerThan(plugin));
  }
}
