package org.casement.plugins;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Set;
import java.util.TreeSet;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** {@code plugins.json}, which lists the plug-ins that the user has disabled. */
record Switches(DataFolder folder) {
  private static final String FILE = "plugins.json";
  private static final String DISABLED = "disabled";

  Set<String> disabled() throws PluginException {
    try {
      return disabledIn(folder.read(FILE).orElseGet(JsonObject::new));
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  void setDisabled(String id, boolean disabled) throws PluginException {
    try {
      JsonObject json = folder.read(FILE).orElseGet(JsonObject::new);
      Set<String> ids = disabledIn(json);
      if (disabled ? ids.add(id) : ids.remove(id)) {
        var list = new JsonArray();
        ids.forEach(list::add);
        json.add(DISABLED, list);
        folder.write(FILE, json);
      }
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  private Set<String> disabledIn(JsonObject json) throws StorageException {
    Set<String> ids = new TreeSet<>();
    if (json.get(DISABLED) instanceof JsonArray list
        && list.asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
      list.forEach(id -> ids.add(id.getAsString()));
    } else if (json.has(DISABLED)) {
      throw folder.damaged(FILE, "disabled is no list of ids");
    }
    return ids;
  }
}
