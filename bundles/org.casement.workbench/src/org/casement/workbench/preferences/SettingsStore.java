package org.casement.workbench.preferences;

import java.util.HashMap;
import java.util.Map;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.eclipse.jface.preference.PreferenceStore;

/** Adapts the settings to JFace's preference store, under names of the form {@code section/key}. */
final class SettingsStore extends PreferenceStore {
  private final transient Settings settings;
  private final Map<String, String> loaded = new HashMap<>();

  /** What the settings had before the first commit, for each value that was changed. */
  private final Map<String, String> replaced = new HashMap<>();

  SettingsStore(Settings settings) {
    this.settings = settings;
  }

  /** Loads a setting into the store, and returns its name there. */
  String register(String section, String key, String defaultValue) {
    String name = section + "/" + key;
    String value = settings.section(section).getOrDefault(key, defaultValue);
    setDefault(name, defaultValue);
    setValue(name, value);
    loaded.put(name, value);
    return name;
  }

  void commit() throws StorageException {
    for (var entry : loaded.entrySet()) {
      String name = entry.getKey();
      String value = getString(name).strip();
      if (!value.equals(entry.getValue())) {
        String[] path = name.split("/", 2);
        replaced.putIfAbsent(name, settings.section(path[0]).getOrDefault(path[1], ""));
        settings.change(
            path[0], Map.of(path[1], value.equals(getDefaultString(name)) ? "" : value));
        entry.setValue(value);
      }
    }
  }

  /** Undoes every commit. The store is of no use afterwards. */
  void revert() throws StorageException {
    for (var entry : replaced.entrySet()) {
      String[] path = entry.getKey().split("/", 2);
      settings.change(path[0], Map.of(path[1], entry.getValue()));
    }
  }

  /** Each page commits its own changes, so the dialog has nothing left to save. */
  @Override
  public boolean needsSaving() {
    return false;
  }
}
