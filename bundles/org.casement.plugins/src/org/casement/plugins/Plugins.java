package org.casement.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.casement.storage.DataFolder;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/**
 * The installed plug-ins. Its methods block, some for many seconds, so keep them off the UI thread.
 */
@Component(service = Plugins.class)
public final class Plugins {
  private static final long POLL_MILLIS = 500;

  private final Audience audience = new Audience();
  private final ScheduledExecutorService watcher =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            var thread = new Thread(task, "casement-plugins");
            thread.setDaemon(true);
            return thread;
          });
  private final Scratch scratch;
  private final Shelf shelf;
  private final Switches switches;
  private final Loader loader;
  private final Lineup lineup;
  private final Fetcher fetcher;
  private Set<String> disabled = Set.of();
  private boolean started;

  @Activate
  public Plugins(BundleContext context, @Reference ServiceComponentRuntime components) {
    DataFolder data = DataFolder.ofThisProcess();
    scratch = new Scratch(data.path().resolve("equinox/running"));
    shelf = new Shelf(data.path().resolve("plugins"), scratch);
    switches = new Switches(data, shelf::ids);
    loader = new Loader(context, new Components(components));
    lineup = new Lineup(loader, audience);
    fetcher = new Fetcher(context, scratch, loader::productBundles);
  }

  @Deactivate
  void close() {
    watcher.shutdownNow();
    loader.close();
    scratch.close();
  }

  /** Runs what is installed, and from then on follows the folder. Refusals go to the listeners. */
  @SuppressWarnings("FutureReturnValueIgnored") // The polling ends with the watcher.
  public synchronized void start(PluginListener listener) {
    started = true;
    audience.listen(listener, this::poll);
    watcher.scheduleWithFixedDelay(
        this::pollPatiently, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Those that the user installed, then the product's own providers. */
  public synchronized List<PluginInfo> list() {
    return new Inventory(shelf.items(), lineup, disabled).list(loader.productBundles());
  }

  /**
   * Takes a jar or a p2 repository, as a path or URL; {@code #FEATURE} picks one of its features.
   */
  public Delivery fetch(String location) throws PluginException {
    return new Delivery(fetcher.fetch(location));
  }

  /** All of it, or nothing. Earlier versions are deleted once the new ones run. */
  public synchronized void install(Delivery delivery) throws PluginException {
    catchUp();
    List<Loader.Loaded> tried = new ArrayList<>();
    List<Path> stored = new ArrayList<>();
    try {
      for (Parcel parcel : delivery.parcels) {
        tried.add(loader.load(parcel, lineup.get(parcel.id()), true));
      }
      for (Parcel parcel : delivery.parcels) {
        stored.add(shelf.put(parcel));
        switches.setDisabled(parcel.id(), false);
      }
    } catch (PluginException | IOException e) {
      tried.forEach(loader::unload);
      stored.forEach(Scratch::discard);
      throw e instanceof PluginException refusal ? refusal : notWritable(e);
    }
    List<Shelf.Item> replaced =
        delivery.parcels.stream().flatMap(parcel -> itemsOf(parcel.id()).stream()).toList();
    tried.forEach(lineup::adopt);
    takeOffShelf(replaced);
    catchUp();
  }

  /** Also takes the name of a file that is no plug-in. Settings are kept. */
  public synchronized void remove(String id) throws PluginException {
    List<Shelf.Item> items = installed(id);
    boolean wasRunning = requireNotNeeded(id);
    takeOffShelf(items);
    switches.setDisabled(id, false);
    if (wasRunning) {
      lineup.drop(id);
    } else if (!items.isEmpty()) {
      Parcel parcel = items.get(0).parcel();
      audience.removed(id, parcel == null ? "" : parcel.version().toString());
    }
    catchUp();
  }

  public synchronized void setEnabled(String id, boolean enabled) throws PluginException {
    installed(id);
    if (!enabled) {
      requireNotNeeded(id);
    }
    switches.setDisabled(id, !enabled);
    catchUp();
  }

  /**
   * In place of {@link #start}, for a command that ends soon. Without {@code run}, no plug-in's
   * code runs, so that one that ends the process can still be removed.
   */
  public synchronized void open(PluginListener listener, boolean run) {
    started = run;
    audience.listen(listener, this::poll);
  }

  private List<Shelf.Item> installed(String id) throws PluginException {
    catchUp();
    List<Shelf.Item> items = itemsOf(id);
    if (items.isEmpty() && lineup.get(id) == null) {
      boolean builtIn =
          loader.productBundles().stream().anyMatch(own -> id.equals(own.getSymbolicName()));
      throw new PluginException(
          builtIn
              ? id + " is a part of Casement itself, not a plug-in."
              : "No plug-in \"" + id + "\" is installed; \"casement plugins list\" shows the ids.");
    }
    return items;
  }

  private List<Shelf.Item> itemsOf(String id) {
    return shelf.items().stream().filter(item -> Inventory.idOf(item).equals(id)).toList();
  }

  /** Returns whether it runs. */
  private boolean requireNotNeeded(String id) throws PluginException {
    Loader.Loaded running = lineup.get(id);
    if (running != null) {
      loader.requireNoDependents(running, List.of());
    }
    return running != null;
  }

  private void takeOffShelf(List<Shelf.Item> items) throws PluginException {
    try {
      for (Shelf.Item item : items) {
        shelf.remove(item.path());
      }
    } catch (IOException e) {
      throw notWritable(e);
    }
  }

  private void poll() {
    poll(false);
  }

  private void pollPatiently() {
    poll(true);
  }

  private synchronized void poll(boolean patiently) {
    try {
      follow(patiently);
    } catch (PluginException e) {
      audience.problemsAre(Set.of(e.sentence()));
    } catch (RuntimeException e) {
      if (!watcher.isShutdown()) {
        audience.problemsAre(Set.of("Plug-ins cannot be loaded (" + e + ")."));
      }
    }
  }

  private void catchUp() throws PluginException {
    follow(false);
  }

  /** While it is not known which plug-ins are disabled, none is started. */
  private void follow(boolean patiently) throws PluginException {
    Set<String> nowDisabled = switches.disabled();
    try {
      if (shelf.scan(patiently) || !patiently || !nowDisabled.equals(disabled)) {
        disabled = nowDisabled;
        lineup.follow(shelf.items(), disabled, started);
        audience.problemsAre(new Inventory(shelf.items(), lineup, disabled).problems());
      }
    } catch (IOException e) {
      throw new PluginException("The plug-in folder cannot be read (" + e + ").", e);
    }
  }

  private static PluginException notWritable(Exception cause) {
    return new PluginException(
        "The plug-in folder cannot be written ("
            + cause
            + "); check its permissions and free space.",
        cause);
  }
}
