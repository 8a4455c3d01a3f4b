package org.casement.people;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/**
 * The people whose six digits were confirmed in an earlier call. {@code contacts.json} maps their
 * keys to their names.
 */
record Contacts(DataFolder folder) {
  private static final String FILE = "contacts.json";

  /**
   * Returns false for a known key under another name, and for everyone if the file cannot be read.
   */
  boolean knows(String key, String name) {
    try {
      return known(load()).get(key) instanceof JsonPrimitive stored
          && stored.getAsString().equals(name);
    } catch (StorageException e) {
      return false;
    }
  }

  boolean knowsKey(String key) {
    try {
      return known(load()).has(key);
    } catch (StorageException e) {
      return false;
    }
  }

  /** Stores a contact. Returns an error message for the user, or an empty string on success. */
  String remember(String key, String name) {
    try {
      JsonObject json = load();
      JsonObject known = known(json);
      known.addProperty(key, name);
      json.add("known", known);
      folder.write(FILE, json);
      return "";
    } catch (StorageException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private JsonObject load() throws StorageException {
    return folder
        .load(
            FILE,
            json -> {
              if (json.has("known") && !json.get("known").isJsonObject()) {
                throw folder.damaged(FILE, "known is no object");
              }
              return json;
            })
        .orElseGet(JsonObject::new);
  }

  private static JsonObject known(JsonObject json) {
    return json.get("known") instanceof JsonObject known ? known : new JsonObject();
  }
}
