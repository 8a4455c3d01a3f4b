package org.casement.capture.audio;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.Direction;
import org.casement.tool.Store;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The user's devices and filters, which are kept in {@code sound.json}. The file is read on first
 * use and before each change, and fields that a later version may have added are kept. Thread-safe.
 */
final class SoundOptions {
  private static final Logger LOG = LoggerFactory.getLogger(SoundOptions.class);
  private static final String FILE = "sound.json";

  private record Values(Map<Direction, Device> devices, Set<Filter> filters) {}

  private final Store store;
  private volatile @Nullable Values values;

  SoundOptions(Store store) {
    this.store = store;
  }

  /** Returns the chosen device, or empty for the system's default. */
  Optional<Device> device(Direction direction) {
    return Optional.ofNullable(values().devices.get(direction));
  }

  /** Returns the filters that are on. */
  Set<Filter> filters() {
    return values().filters;
  }

  void choose(Direction direction, Optional<Device> device) throws IOException {
    change(
        json -> {
          json.remove(direction.key());
          device.ifPresent(
              chosen -> {
                var entry = new JsonObject();
                entry.addProperty("id", chosen.id());
                entry.addProperty("name", chosen.name());
                json.add(direction.key(), entry);
              });
        });
  }

  void set(Filter filter, boolean on) throws IOException {
    change(json -> json.addProperty(filter.key(), on));
  }

  private synchronized void change(Consumer<JsonObject> edit) throws IOException {
    JsonObject json = read();
    edit.accept(json);
    store.write(FILE, json.toString());
    values = parse(json);
  }

  private Values values() {
    Values known = values;
    return known != null ? known : load();
  }

  private synchronized Values load() {
    try {
      values = parse(read());
    } catch (IOException e) {
      LOG.warn("The default sound devices are used. {}", e.getMessage());
      values = parse(new JsonObject());
    }
    return values;
  }

  private JsonObject read() throws IOException {
    JsonObject json = JsonParser.parseString(store.read(FILE).orElse("{}")).getAsJsonObject();
    try {
      parse(json);
      return json;
    } catch (IllegalArgumentException e) {
      store.setAside(FILE, String.valueOf(e.getMessage()));
      return new JsonObject();
    }
  }

  private static Values parse(JsonObject json) {
    Map<Direction, Device> devices = new EnumMap<>(Direction.class);
    for (Direction direction : Direction.values()) {
      if (json.has(direction.key())) {
        devices.put(direction, parseDevice(direction.key(), json.get(direction.key())));
      }
    }
    Set<Filter> filters = EnumSet.noneOf(Filter.class);
    for (Filter filter : Filter.values()) {
      String value = json.has(filter.key()) ? json.get(filter.key()).toString() : "true";
      if (value.equals("true")) {
        filters.add(filter);
      } else if (!value.equals("false")) {
        throw new IllegalArgumentException(
            "its \"%s\" is neither true nor false".formatted(filter.key()));
      }
    }
    return new Values(devices, filters);
  }

  private static Device parseDevice(String key, JsonElement json) {
    if (json instanceof JsonObject entry && isText(entry.get("id")) && isText(entry.get("name"))) {
      return new Device(entry.get("id").getAsString(), entry.get("name").getAsString());
    }
    throw new IllegalArgumentException("its \"%s\" has no id and name".formatted(key));
  }

  private static boolean isText(@Nullable JsonElement json) {
    return json != null && json.isJsonPrimitive() && json.getAsJsonPrimitive().isString();
  }
}
