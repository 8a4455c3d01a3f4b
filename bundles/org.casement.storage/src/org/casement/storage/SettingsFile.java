package org.casement.storage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code settings.json}: a section of plain values for each Config Admin id. */
record SettingsFile(DataFolder folder) {
  private static final String NAME = "settings.json";

  Map<String, Map<String, String>> read() throws StorageException {
    Map<String, Map<String, String>> sections = new LinkedHashMap<>();
    for (var section : load().entrySet()) {
      if (section.getValue() instanceof JsonObject values) {
        sections.put(section.getKey(), plainValues(values));
      }
    }
    return sections;
  }

  /** Changes the given keys and keeps all else, known or not. An empty value removes its key. */
  void change(String id, Map<String, String> changes) throws StorageException {
    JsonObject all = load();
    JsonObject section = all.get(id) instanceof JsonObject old ? old : new JsonObject();
    changes.forEach(
        (key, value) -> {
          if (value.isEmpty()) {
            section.remove(key);
          } else {
            section.addProperty(key, value);
          }
        });
    all.add(id, section);
    folder.write(NAME, all);
  }

  private JsonObject load() throws StorageException {
    return folder.load(NAME, json -> json).orElseGet(JsonObject::new);
  }

  private static Map<String, String> plainValues(JsonObject section) {
    Map<String, String> values = new LinkedHashMap<>();
    for (var entry : section.entrySet()) {
      JsonElement value = entry.getValue();
      if (value.isJsonPrimitive()) {
        values.put(entry.getKey(), value.getAsString().strip());
      }
    }
    return values;
  }
}
