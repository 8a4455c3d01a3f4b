package org.casement.workbench.preferences;

import java.util.HashMap;
import java.util.Map;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.eclipse.jface.preference.PreferenceStore;

/** Shows settings to JFace under names of the form {@code section/key}. */
final class SettingsStore extends PreferenceStore {
  private final transient Settings settings;
  private final Map<String, String> loaded = new HashMap<>();

  SettingsStore(Settings settings) {
    this.settings = settings;
  }

  /** Loads a setting, and returns its name. */
  String offer(String section, String key, String fallback) {
    String name = section + "/" + key;
    String value = settings.section(section).getOrDefault(key, fallback);
    setDefault(name, fallback);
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
        settings.change(
            path[0], Map.of(path[1], value.equals(getDefaultString(name)) ? "" : value));
        entry.setValue(value);
      }
    }
  }

  /** The pages commit, so the dialog has nothing left to save. */
  @Override
  public boolean needsSaving() {
    return false;
  }
}
