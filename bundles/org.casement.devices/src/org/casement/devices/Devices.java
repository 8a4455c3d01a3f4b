package org.casement.devices;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.casement.tool.Pass;
import org.casement.tool.Store;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The file {@code devices.json}. It is read anew each time, because another process may have
 * changed it.
 */
@Component(service = Devices.class)
public final class Devices {
  private static final String FILE = "devices.json";
  private static final String LIST = "devices";

  /**
   * Keyed by the source, so that it stops counting if an editor or an older release changes that.
   */
  private static final String STABLE = "stableIds";

  /** Each is run after a change that this process has made. */
  final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  private final Store store;

  @Activate
  public Devices(@Reference Store store) {
    this.store = store;
  }

  synchronized List<Device> list() throws IOException {
    try {
      return entries(read()).asList().stream()
          .map(entry -> parse(entry.getAsJsonObject()))
          .toList();
    } catch (RuntimeException e) {
      store.setAside(FILE, "it is no list of devices");
      return List.of();
    }
  }

  /**
   * Adds the device, or replaces the one with its key. Fields that a later version has added stay.
   */
  synchronized void put(Device device) throws IOException {
    change(
        entries -> {
          JsonObject entry =
              entries.asList().stream()
                  .map(JsonElement::getAsJsonObject)
                  .filter(each -> hasKey(each, device))
                  .findFirst()
                  .orElseGet(
                      () -> {
                        var added = new JsonObject();
                        entries.add(added);
                        return added;
                      });
          entry.addProperty("key", device.pass().key());
          entry.addProperty("pass", device.pass().token());
          entry.addProperty("name", device.name());
          entry.addProperty("source", device.source());
          var chosen = new JsonObject();
          chosen.addProperty(device.source(), device.stableSource());
          entry.remove(STABLE);
          if (!device.stableSource().isEmpty()) {
            entry.add(STABLE, chosen);
          }
          entry.addProperty(
              "lastUsed", device.lastUsed().truncatedTo(ChronoUnit.SECONDS).toString());
        });
  }

  /** Changes the device as it is stored now, unless it has been revoked. */
  synchronized Optional<Device> update(String key, UnaryOperator<Device> how) throws IOException {
    Optional<Device> changed =
        list().stream().filter(device -> device.pass().key().equals(key)).findFirst().map(how);
    if (changed.isPresent()) {
      put(changed.get());
    }
    return changed;
  }

  synchronized void remove(Device device) throws IOException {
    change(entries -> entries.asList().removeIf(each -> hasKey(each.getAsJsonObject(), device)));
  }

  private void change(Consumer<JsonArray> edit) throws IOException {
    // This sets a damaged file aside, so that it is not written over.
    list();
    JsonObject file = read();
    edit.accept(entries(file));
    store.write(FILE, file.toString());
    observers.forEach(Runnable::run);
  }

  private JsonObject read() throws IOException {
    return JsonParser.parseString(store.read(FILE).orElse("{}")).getAsJsonObject();
  }

  private static JsonArray entries(JsonObject file) {
    return file.asMap().computeIfAbsent(LIST, any -> new JsonArray()).getAsJsonArray();
  }

  private static boolean hasKey(JsonObject entry, Device device) {
    return entry.get("key").getAsString().equals(device.pass().key());
  }

  private static Device parse(JsonObject entry) {
    UnaryOperator<String> field = name -> entry.get(name).getAsString();
    String source = field.apply("source");
    return new Device(
        new Pass(field.apply("key"), field.apply("pass")),
        field.apply("name"),
        source,
        entry.get(STABLE) instanceof JsonObject ids && ids.has(source)
            ? ids.get(source).getAsString()
            : "",
        Instant.parse(field.apply("lastUsed")));
  }
}
