package org.casement.plugins.catalogue;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.plugins.Kind;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;

/** Finds plug-ins by what the user has typed. */
public final class Names {
  private Names() {}

  /**
   * Returns the id that is this name, or that has it as its short name.
   *
   * @throws PluginException if several have that short name
   */
  public static Optional<String> find(String name, Collection<String> ids) throws PluginException {
    if (ids.contains(name)) {
      return Optional.of(name);
    }
    List<String> matches =
        ids.stream()
            .filter(id -> PluginInfo.shortNameOf(id).equalsIgnoreCase(name))
            .distinct()
            .sorted()
            .toList();
    if (matches.size() > 1) {
      throw new PluginException(
          "Several plug-ins are called %s; write one of %s."
              .formatted(name, String.join(", ", matches)));
    }
    return matches.stream().findFirst();
  }

  /** The product's own catalogue comes first, so that no repository can take over its names. */
  static Optional<Offer> findOffer(String name, List<Offer> own, List<Offer> all)
      throws PluginException {
    Optional<String> ownId = find(name, idsOf(own));
    Optional<String> id = ownId.isPresent() ? ownId : find(name, idsOf(all));
    return all.stream().filter(offer -> id.equals(Optional.of(offer.plugin().id()))).findFirst();
  }

  /** See {@link org.casement.plugins.Plugins#providerOf}. */
  public static Optional<PluginInfo> providerOf(
      Kind kind, String scheme, List<PluginInfo> installed, List<Offer> offers) {
    List<String> usable =
        installed.stream()
            .filter(each -> each.state() != PluginInfo.State.FAILED)
            .map(PluginInfo::id)
            .toList();
    List<PluginInfo> offered =
        offers.stream().map(Offer::plugin).filter(each -> each.isNamedFor(kind, scheme)).toList();
    // A feature that an older release installed has no kind, so its offer speaks for it.
    Stream<PluginInfo> disabled =
        installed.stream()
            .filter(each -> each.state() == PluginInfo.State.DISABLED)
            .filter(
                each ->
                    each.isNamedFor(kind, scheme)
                        || offered.stream().anyMatch(offer -> offer.id().equals(each.id())));
    return Stream.concat(disabled, offered.stream().filter(each -> !usable.contains(each.id())))
        .findFirst();
  }

  private static List<String> idsOf(List<Offer> offers) {
    return offers.stream().map(offer -> offer.plugin().id()).toList();
  }
}
