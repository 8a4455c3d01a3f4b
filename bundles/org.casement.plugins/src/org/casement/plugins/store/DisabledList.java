package org.casement.plugins.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.casement.plugins.PluginException;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** Reads and writes {@code plugins.json}, which lists the plug-ins that the user has disabled. */
public record DisabledList(DataFolder folder, Supplier<Set<String>> installed) {
  private static final String FILE = "plugins.json";
  private static final String DISABLED = "disabled";

  public Set<String> disabled() throws PluginException {
    try {
      return disabledIn(load());
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  public void setDisabled(String id, boolean disabled) throws PluginException {
    try {
      JsonObject json = load();
      Set<String> ids = disabledIn(json);
      if (disabled ? ids.add(id) : ids.remove(id)) {
        write(json, ids);
      }
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * A damaged file is replaced by one that disables every plug-in, so that none starts against the
   * user's will.
   */
  private JsonObject load() throws StorageException {
    boolean existed = Files.exists(folder.path().resolve(FILE));
    Optional<JsonObject> valid =
        folder.load(
            FILE,
            json -> {
              disabledIn(json);
              return json;
            });
    return valid.isPresent() || !existed
        ? valid.orElseGet(JsonObject::new)
        : write(new JsonObject(), installed.get());
  }

  private JsonObject write(JsonObject json, Set<String> ids) throws StorageException {
    var list = new JsonArray();
    ids.forEach(list::add);
    json.add(DISABLED, list);
    folder.write(FILE, json);
    return json;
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
