package org.casement.plugins.manager;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.concurrent.Threads;
import org.casement.plugins.Backend;
import org.casement.plugins.Catalogue;
import org.casement.plugins.FetchedPlugins;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.plugins.Plugins;
import org.casement.plugins.Progress;
import org.casement.plugins.catalogue.Names;
import org.casement.plugins.catalogue.RepositoryCatalogue;
import org.casement.plugins.fetch.FetchedVersions;
import org.casement.plugins.fetch.Fetcher;
import org.casement.plugins.loader.BuiltIns;
import org.casement.plugins.loader.BundleLoader;
import org.casement.plugins.loader.ComponentCheck;
import org.casement.plugins.loader.ProvidedServices;
import org.casement.plugins.loader.VersionSelector;
import org.casement.plugins.store.DisabledList;
import org.casement.plugins.store.PluginFolder;
import org.casement.plugins.store.PluginVersion;
import org.casement.plugins.store.ScratchFolder;
import org.casement.storage.DataFolder;
import org.casement.storage.Redaction;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out plug-in commands by changing the plug-in folder, and keeps the running plug-ins in
 * step with that folder. Other processes may change the folder too, so it is polled.
 */
@Component(service = Plugins.class)
public final class PluginManager implements Plugins {
  private static final Logger LOG = LoggerFactory.getLogger(PluginManager.class);
  private static final long POLL_MILLIS = 500;

  private final EventFilter events = new EventFilter();
  private final ScheduledExecutorService watcher =
      new ScheduledThreadPoolExecutor(1, Threads.factory("casement-plugins"));
  private final ScratchFolder scratch;
  private final PluginFolder folder;
  private final DisabledList disabledList;
  private final BundleLoader loader;
  private final VersionSelector selector;
  private final BuiltIns builtIns;
  private final RepositoryCatalogue catalogue;
  private Set<String> disabled = Set.of();
  private boolean started;

  @Activate
  public PluginManager(BundleContext context, @Reference ServiceComponentRuntime components) {
    DataFolder data = DataFolder.ofThisProcess();
    scratch = new ScratchFolder(data.path().resolve("equinox/running"));
    folder = new PluginFolder(data.path().resolve("plugins"), scratch);
    disabledList = new DisabledList(data, folder::ids);
    loader = new BundleLoader(context, new ComponentCheck(components));
    selector = new VersionSelector(loader, events);
    builtIns = new BuiltIns(components, loader::productBundles);
    catalogue =
        new RepositoryCatalogue(
            catalogueFolder(context), new Fetcher(context, scratch, loader::productBundles), data);
    try {
      // Before the application can use a provider that the user has turned off.
      builtIns.synchronize(disabledList.disabled(), PluginListener.NONE);
    } catch (PluginException e) {
      LOG.debug("The first scan will report this", e);
    }
  }

  @Deactivate
  void close() {
    watcher.shutdownNow();
    loader.close();
    scratch.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The polling ends with the watcher.
  @Override
  public synchronized void start(PluginListener listener) {
    started = true;
    events.listen(listener, this::poll);
    watcher.scheduleWithFixedDelay(
        this::pollDebounced, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public synchronized List<PluginInfo> list() {
    return Stream.concat(
            new Inventory(folder.items(), selector, disabled).list().stream(),
            builtIns.list().stream())
        .toList();
  }

  @Override
  public Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public synchronized List<Backend> backends(Kind kind, String location) {
    List<Backend> found = new ArrayList<>();
    for (Bundle own : loader.productBundles()) {
      found.addAll(ProvidedServices.backendsOf(own, own.getSymbolicName(), kind, location));
    }
    for (BundleLoader.Loaded running : selector.all()) {
      for (Bundle bundle : running.bundles()) {
        found.addAll(ProvidedServices.backendsOf(bundle, running.plugin().id(), kind, location));
      }
    }
    return found;
  }

  @Override
  public Optional<PluginInfo> providerOf(Kind kind, String scheme) {
    try {
      return Names.providerOf(kind, scheme, list(), catalogue.offers());
    } catch (PluginException e) {
      LOG.debug("The catalogue cannot be read", e);
      return Names.providerOf(kind, scheme, list(), List.of());
    }
  }

  @Override
  public FetchedPlugins fetch(String location, Progress progress) throws PluginException {
    try {
      return catalogue.fetch(location, progress);
    } catch (PluginException e) {
      throw logged(e);
    }
  }

  @Override
  public synchronized void install(FetchedPlugins fetched) throws PluginException {
    List<PluginVersion> plugins = ((FetchedVersions) fetched).plugins();
    synchronizeNow();
    List<BundleLoader.Loaded> tried = new ArrayList<>();
    List<Path> stored = new ArrayList<>();
    try {
      for (PluginVersion plugin : plugins) {
        tried.add(loader.load(plugin, selector.get(plugin.id()), true));
      }
      for (PluginVersion plugin : plugins) {
        stored.add(folder.put(plugin));
        disabledList.setDisabled(plugin.id(), false);
      }
    } catch (PluginException | IOException e) {
      tried.forEach(loader::unload);
      stored.forEach(ScratchFolder::discard);
      throw logged(e instanceof PluginException refusal ? refusal : notWritable(e));
    }
    List<PluginFolder.Item> replaced =
        plugins.stream().flatMap(plugin -> itemsOf(plugin.id()).stream()).toList();
    plugins.forEach(plugin -> LOG.info("Installed the plug-in {}", plugin));
    tried.forEach(selector::adopt);
    deleteFromFolder(replaced);
    synchronizeNow();
  }

  @Override
  public synchronized String remove(String name) throws PluginException {
    String id = requireInstalled(name);
    if (builtIns.has(id)) {
      throw new PluginException(
          id + " is a part of Casement itself, so it cannot be removed; disable it instead.");
    }
    List<PluginFolder.Item> items = itemsOf(id);
    boolean wasRunning = requireNotNeeded(id);
    deleteFromFolder(items);
    disabledList.setDisabled(id, false);
    LOG.info("Removed the plug-in {}", id);
    if (wasRunning) {
      selector.drop(id);
    } else if (!items.isEmpty()) {
      PluginVersion plugin = items.get(0).plugin();
      events.removed(id, plugin == null ? "" : plugin.version().toString());
    }
    synchronizeNow();
    return id;
  }

  @Override
  public synchronized String setEnabled(String name, boolean enabled) throws PluginException {
    String id = requireInstalled(name);
    if (!enabled) {
      builtIns.requireOptional(id);
      requireNotNeeded(id);
    }
    disabledList.setDisabled(id, !enabled);
    LOG.info("{} the plug-in {}", enabled ? "Enabled" : "Disabled", id);
    synchronizeNow();
    return id;
  }

  @Override
  public synchronized void open(PluginListener listener, boolean run) {
    started = run;
    events.listen(listener, this::poll);
  }

  /** Returns the id of the plug-in or built-in provider that the user has named. */
  private String requireInstalled(String name) throws PluginException {
    synchronizeNow();
    List<String> ids = new ArrayList<>(builtIns.ids());
    folder.items().forEach(item -> ids.add(Inventory.idOf(item)));
    selector.all().forEach(running -> ids.add(running.plugin().id()));
    boolean isCore =
        loader.productBundles().stream().anyMatch(own -> name.equals(own.getSymbolicName()));
    return Names.find(name, ids)
        .orElseThrow(
            () ->
                new PluginException(
                    isCore
                        ? name + " is a part of Casement itself, not a plug-in."
                        : "No plug-in \"%s\" is installed; \"casement plugins list\" shows the ids."
                            .formatted(name)));
  }

  private List<PluginFolder.Item> itemsOf(String id) {
    return folder.items().stream().filter(item -> Inventory.idOf(item).equals(id)).toList();
  }

  /** Throws if another plug-in needs this one. Returns whether this one is running. */
  private boolean requireNotNeeded(String id) throws PluginException {
    BundleLoader.Loaded running = selector.get(id);
    if (running != null) {
      loader.requireNoDependents(running, List.of());
    }
    return running != null;
  }

  private void deleteFromFolder(List<PluginFolder.Item> items) throws PluginException {
    try {
      for (PluginFolder.Item item : items) {
        folder.remove(item.path());
      }
    } catch (IOException e) {
      throw notWritable(e);
    }
  }

  private void poll() {
    poll(false);
  }

  private void pollDebounced() {
    poll(true);
  }

  private synchronized void poll(boolean debounce) {
    try {
      synchronize(debounce);
    } catch (PluginException e) {
      events.setProblems(Set.of(e.sentence()));
    } catch (RuntimeException e) {
      if (!watcher.isShutdown()) {
        events.setProblems(Set.of("Plug-ins cannot be loaded (" + e + ")."));
      }
    }
  }

  private void synchronizeNow() throws PluginException {
    synchronize(false);
  }

  /**
   * Rescans the folder, and starts and stops plug-ins to match. If the list of disabled plug-ins
   * cannot be read, none is started.
   *
   * @param debounce whether a changed file counts only once it has stopped changing
   */
  private void synchronize(boolean debounce) throws PluginException {
    Set<String> nowDisabled = disabledList.disabled();
    try {
      if (folder.scan(debounce) || !debounce || !nowDisabled.equals(disabled)) {
        disabled = nowDisabled;
        builtIns.synchronize(disabled, events);
        selector.synchronize(folder.items(), disabled, started);
        events.setProblems(new Inventory(folder.items(), selector, disabled).problems());
      }
    } catch (IOException e) {
      throw new PluginException("The plug-in folder cannot be read (" + e + ").", e);
    }
  }

  /** Equinox writes the installation's folder as a URL, but escapes nothing in it. */
  private static File catalogueFolder(BundleContext context) {
    return new File(
        context.getProperty("osgi.install.area").replaceFirst("^file:", ""), "catalogue");
  }

  private static PluginException logged(PluginException refusal) {
    LOG.info("Refused a plug-in: {}", Redaction.of(refusal.sentence()));
    return refusal;
  }

  private static PluginException notWritable(Exception cause) {
    return new PluginException(
        "The plug-in folder cannot be written ("
            + cause
            + "); check its permissions and free space.",
        cause);
  }
}
