package org.casement.plugins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which version of each plug-in runs. It follows the shelf: the highest version that works. */
final class Lineup {
  private final Loader loader;
  private final PluginListener listener;
  private final Map<String, Loader.Loaded> running = new TreeMap<>();

  /** The files that the running versions came from. */
  private final Map<String, Path> origins = new HashMap<>();

  /** These are tried again only when the others have changed. */
  private final Map<Parcel, String> failures = new HashMap<>();

  Lineup(Loader loader, PluginListener listener) {
    this.loader = loader;
    this.listener = listener;
  }

  Loader.@Nullable Loaded get(String id) {
    return running.get(id);
  }

  List<Loader.Loaded> all() {
    return List.copyOf(running.values());
  }

  String failureOf(Parcel parcel) {
    return failures.getOrDefault(parcel, "");
  }

  void follow(List<Shelf.Item> items, Set<String> disabled, boolean start) {
    Map<String, List<Parcel>> wanted = new TreeMap<>();
    items.stream()
        .map(Shelf.Item::parcel)
        .filter(Objects::nonNull)
        .filter(parcel -> !disabled.contains(parcel.id()))
        .sorted(Comparator.comparing(Parcel::version).reversed())
        .forEach(
            parcel -> wanted.computeIfAbsent(parcel.id(), id -> new ArrayList<>()).add(parcel));
    failures.keySet().retainAll(wanted.values().stream().flatMap(List::stream).toList());
    // One plug-in may need another, so passes go on for as long as something starts.
    boolean progress = true;
    while (progress) {
      progress = false;
      for (List<Parcel> versions : wanted.values()) {
        progress |= runBestOf(versions, start);
      }
    }
    for (String id : List.copyOf(running.keySet())) {
      // A file that was overwritten with something broken is a failed update, not a removal.
      boolean overwritten =
          items.stream()
              .anyMatch(item -> item.parcel() == null && item.path().equals(origins.get(id)));
      if (disabled.contains(id) || !(wanted.containsKey(id) || overwritten)) {
        drop(id);
      }
    }
    for (Shelf.Item item : items) {
      if (item.parcel() != null && isRunning(item.parcel())) {
        origins.put(item.parcel().id(), item.path());
      }
    }
  }

  /** Ends the version that ran before. */
  void adopt(Loader.Loaded fresh) {
    Loader.Loaded old = running.put(fresh.parcel().id(), fresh);
    if (old != null) {
      loader.unload(old);
    }
    failures.remove(fresh.parcel());
    failures.values().removeIf(failure -> !failure.contains("failed to start"));
    listener.installed(fresh.parcel().id(), fresh.parcel().version().toString());
  }

  /** Those that need it go with it. */
  void drop(String id) {
    Loader.Loaded old = running.remove(id);
    if (old != null) {
      for (Loader.Loaded dependent : loader.dependentsOf(old, List.of())) {
        failures.put(dependent.parcel(), dependent.parcel() + " needs " + id + ", which is gone.");
        drop(dependent.parcel().id());
      }
      loader.unload(old);
      listener.removed(id, old.parcel().version().toString());
    }
  }

  private boolean runBestOf(List<Parcel> versions, boolean start) {
    for (Parcel parcel : versions) {
      if (isRunning(parcel)) {
        return false;
      }
      if (!failures.containsKey(parcel)) {
        try {
          adopt(loader.load(parcel, running.get(parcel.id()), start));
          return true;
        } catch (PluginException e) {
          failures.put(parcel, e.sentence());
        }
      }
    }
    return false;
  }

  private boolean isRunning(Parcel parcel) {
    Loader.Loaded now = running.get(parcel.id());
    return now != null && now.parcel().equals(parcel);
  }
}
