package org.casement.plugins.catalogue;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.casement.plugins.Catalogue;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.Offer;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Progress;
import org.casement.plugins.catalogue.RepositoryFile.Repository;
import org.casement.plugins.fetch.FetchedVersions;
import org.casement.plugins.fetch.Location;
import org.casement.plugins.fetch.PluginSource;
import org.casement.storage.DataFolder;
import org.jspecify.annotations.Nullable;

/** Joins the p2 repository in the product's {@code catalogue} folder with those of the user. */
public final class RepositoryCatalogue implements Catalogue {
  private final Location own;
  private final PluginSource source;
  private final RepositoryFile file;
  private volatile @Nullable List<Offer> ownOffers;

  public RepositoryCatalogue(File folder, PluginSource source, DataFolder data) {
    own = new Location(folder.getAbsolutePath(), "", "");
    this.source = source;
    file = new RepositoryFile(data);
  }

  /** Of equal versions, the product's own wins, and then that of the earlier repository. */
  @Override
  public List<Offer> offers() throws PluginException {
    Map<String, Offer> newest = new LinkedHashMap<>();
    ownOffers().forEach(offer -> newest.put(offer.plugin().id(), offer));
    for (Repository repository : file.read()) {
      for (PluginInfo plugin : repository.offers()) {
        newest.merge(
            plugin.id(),
            new Offer(plugin, repository.location().shown()),
            (known, other) -> other.plugin().isNewerThan(known.plugin()) ? other : known);
      }
    }
    return List.copyOf(newest.values());
  }

  @Override
  public List<String> repositories() throws PluginException {
    return file.read().stream().map(repository -> repository.location().shown()).toList();
  }

  @Override
  public String add(String typed) throws PluginException {
    Location location = Location.parse(typed).absolute().withFeature("");
    store(new Repository(location, source.list(location)), true);
    return location.shown();
  }

  @Override
  public synchronized String remove(String typed) throws PluginException {
    Repository gone = require(Location.parse(typed).absolute().shown());
    file.write(file.read().stream().filter(each -> !isSame(each, gone)).toList());
    return gone.location().shown();
  }

  @Override
  public List<String> refresh() throws PluginException {
    List<String> problems = new ArrayList<>();
    for (Repository repository : file.read()) {
      try {
        store(new Repository(repository.location(), source.list(repository.location())), false);
      } catch (PluginException e) {
        problems.add(e.sentence());
      }
    }
    return problems;
  }

  @Override
  public FetchedPlugins fetch(Offer offer, Progress progress) throws PluginException {
    Location repository = offer.isOwn() ? own : require(offer.repository()).location();
    return fetchFrom(repository.withFeature(offer.plugin().id()), progress);
  }

  /** Fetches from a path or URL, or by a name in the catalogue. */
  public FetchedPlugins fetch(String typed, Progress progress) throws PluginException {
    String name = typed.strip();
    if (!name.matches("[\\w-]+(\\.[\\w-]+)*") || name.matches("(?i).*\\.(jar|zip)")) {
      return fetchFrom(Location.parse(typed), progress);
    }
    // People who want the plug-in "slides" often have a folder of that name.
    PluginException asFile = null;
    if (new File(name).exists()) {
      try {
        return fetchFrom(Location.parse(name), progress);
      } catch (PluginException e) {
        asFile = e;
      }
    }
    Optional<Offer> offer = Names.findOffer(name, ownOffers(), offers());
    if (offer.isPresent()) {
      return fetch(offer.get(), progress);
    }
    throw asFile != null ? asFile : unknown(name);
  }

  private PluginException unknown(String name) throws PluginException {
    String known =
        offers().stream().map(each -> each.plugin().shortName()).collect(Collectors.joining(", "));
    return new PluginException(
        "There is nothing at %s, and no plug-in of that name; the catalogue has %s."
            .formatted(name, known.isEmpty() ? "none" : known));
  }

  private FetchedPlugins fetchFrom(Location location, Progress progress) throws PluginException {
    return new FetchedVersions(source.fetch(location, progress));
  }

  /** Someone who repackages the product may leave the catalogue out. */
  private List<Offer> ownOffers() throws PluginException {
    List<Offer> offers = ownOffers;
    if (offers == null) {
      offers =
          new File(own.place()).exists()
              ? source.list(own).stream().map(plugin -> new Offer(plugin, "")).toList()
              : List.of();
      ownOffers = offers;
    }
    return offers;
  }

  /** The file is read again, because it may have changed while the repository was being read. */
  private synchronized void store(Repository fresh, boolean mayBeNew) throws PluginException {
    List<Repository> all = new ArrayList<>(file.read());
    all.replaceAll(known -> isSame(known, fresh) ? fresh : known);
    if (mayBeNew && !all.contains(fresh)) {
      all.add(fresh);
    }
    file.write(all);
  }

  private Repository require(String shown) throws PluginException {
    return file.read().stream()
        .filter(repository -> keyOf(repository.location().shown()).equals(keyOf(shown)))
        .findFirst()
        .orElseThrow(() -> new PluginException(shown + " is not one of your repositories."));
  }

  private static boolean isSame(Repository a, Repository b) {
    return keyOf(a.location().shown()).equals(keyOf(b.location().shown()));
  }

  private static String keyOf(String shown) {
    return shown.replaceFirst("/+$", "");
  }
}
