package org.casement.storage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and changes {@code settings.json}, which has a section of plain values for each Config
 * Admin id. Unlike other files, a damaged one is set aside only if the user asks, because the
 * defaults would turn https and {@code relay-only} off.
 */
record SettingsFile(DataFolder folder) {
  static final String NAME = "settings.json";

  /** The parsed file. {@code repeated} lists the names that it gives two different values. */
  record Content(JsonObject json, List<String> repeated) {
    static final Content NONE = new Content(new JsonObject(), List.of());

    Map<String, Map<String, String>> sections() {
      Map<String, Map<String, String>> sections = new LinkedHashMap<>();
      for (var section : json.entrySet()) {
        if (section.getValue() instanceof JsonObject values) {
          sections.put(section.getKey(), plainValues(values));
        }
      }
      return sections;
    }
  }

  Content read() throws StorageException {
    List<String> repeated = new ArrayList<>();
    return new Content(
        folder.parse(NAME, folder.readText(NAME).orElse("{}"), repeated::add), repeated);
  }

  /** Changes the given keys and keeps all else, known or not. An empty value removes its key. */
  void change(String id, Map<String, String> changes) throws StorageException {
    String text = folder.readText(NAME).orElse("{}");
    JsonObject all = folder.parse(NAME, text, key -> {});
    JsonObject section = all.get(id) instanceof JsonObject old ? old : new JsonObject();
    for (var change : changes.entrySet()) {
      if (change.getValue().isEmpty()) {
        section.remove(change.getKey());
      } else {
        section.addProperty(change.getKey(), change.getValue());
        all.add(id, section);
      }
      text = new SettingsEdit(text).with(id, change.getKey(), change.getValue());
    }
    if (JsonTokens.hasComments(text) && parsesTo(text, all)) {
      folder.writeText(NAME, text);
    } else {
      folder.write(NAME, all);
    }
  }

  private boolean parsesTo(String text, JsonObject wanted) {
    try {
      return folder.parse(NAME, text, key -> {}).equals(wanted);
    } catch (StorageException e) {
      return false;
    }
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
