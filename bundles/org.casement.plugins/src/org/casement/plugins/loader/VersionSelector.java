package org.casement.plugins.loader;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginListener;
import org.casement.plugins.store.PluginFolder;
import org.casement.plugins.store.PluginVersion;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses which version of each plug-in runs: the highest one in the plug-in folder that loads
 * without error.
 */
public final class VersionSelector {
  private static final Logger LOG = LoggerFactory.getLogger(VersionSelector.class);
  private final BundleLoader loader;
  private final PluginListener listener;
  private final Map<String, BundleLoader.Loaded> running = new TreeMap<>();

  /** The files that the running versions came from. */
  private final Map<String, Path> origins = new HashMap<>();

  /**
   * Why each refused version was refused. One that failed to start is not tried again. The others
   * are retried after another plug-in has loaded, since it may supply what they lacked.
   */
  private final Map<PluginVersion, String> failures = new HashMap<>();

  public VersionSelector(BundleLoader loader, PluginListener listener) {
    this.loader = loader;
    this.listener = listener;
  }

  public BundleLoader.@Nullable Loaded get(String id) {
    return running.get(id);
  }

  public List<BundleLoader.Loaded> all() {
    return List.copyOf(running.values());
  }

  public String failureOf(PluginVersion plugin) {
    return failures.getOrDefault(plugin, "");
  }

  /**
   * Loads and unloads plug-ins to match the folder. They are started only if {@code start} is set.
   */
  public void synchronize(List<PluginFolder.Item> items, Set<String> disabled, boolean start) {
    Map<String, List<PluginVersion>> wanted = new TreeMap<>();
    items.stream()
        .map(PluginFolder.Item::plugin)
        .filter(Objects::nonNull)
        .filter(plugin -> !disabled.contains(plugin.id()))
        .sorted(Comparator.comparing(PluginVersion::version).reversed())
        .forEach(
            plugin -> wanted.computeIfAbsent(plugin.id(), id -> new ArrayList<>()).add(plugin));
    failures.keySet().retainAll(wanted.values().stream().flatMap(List::stream).toList());
    // One plug-in may need another, so repeat until a pass loads nothing new.
    boolean progress = true;
    while (progress) {
      progress = false;
      for (List<PluginVersion> versions : wanted.values()) {
        progress |= runBestOf(versions, start);
      }
    }
    for (String id : List.copyOf(running.keySet())) {
      // A file that was overwritten with something broken is a failed update, not a removal.
      boolean overwritten =
          items.stream()
              .anyMatch(item -> item.plugin() == null && item.path().equals(origins.get(id)));
      if (disabled.contains(id) || !(wanted.containsKey(id) || overwritten)) {
        drop(id);
      }
    }
    for (PluginFolder.Item item : items) {
      if (item.plugin() != null && isRunning(item.plugin())) {
        origins.put(item.plugin().id(), item.path());
      }
    }
  }

  /** Makes a loaded version the running one, and unloads the version that ran before. */
  public void adopt(BundleLoader.Loaded fresh) {
    BundleLoader.Loaded old = running.put(fresh.plugin().id(), fresh);
    if (old != null) {
      loader.unload(old);
      LOG.info("Updated the plug-in {} to {}", old.plugin(), fresh.plugin().version());
    }
    failures.remove(fresh.plugin());
    failures.values().removeIf(failure -> !failure.contains("failed to start"));
    listener.installed(fresh.plugin().id(), fresh.plugin().version().toString());
  }

  /** Unloads a plug-in, together with the plug-ins that need it. */
  public void drop(String id) {
    BundleLoader.Loaded old = running.remove(id);
    if (old != null) {
      for (BundleLoader.Loaded dependent : loader.dependentsOf(old, List.of())) {
        failures.put(dependent.plugin(), dependent.plugin() + " needs " + id + ", which is gone.");
        drop(dependent.plugin().id());
      }
      loader.unload(old);
      LOG.info("Unloaded the plug-in {}", old.plugin());
      listener.removed(id, old.plugin().version().toString());
    }
  }

  private boolean runBestOf(List<PluginVersion> versions, boolean start) {
    for (PluginVersion plugin : versions) {
      if (isRunning(plugin)) {
        return false;
      }
      if (!failures.containsKey(plugin)) {
        try {
          adopt(loader.load(plugin, running.get(plugin.id()), start));
          return true;
        } catch (PluginException e) {
          failures.put(plugin, e.sentence());
        }
      }
    }
    return false;
  }

  private boolean isRunning(PluginVersion plugin) {
    BundleLoader.Loaded now = running.get(plugin.id());
    return now != null && now.plugin().equals(plugin);
  }
}
