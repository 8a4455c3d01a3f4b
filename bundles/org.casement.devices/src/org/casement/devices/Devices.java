package org.casement.devices;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.casement.platform.CaptureConsent;
import org.casement.tool.Pass;
import org.casement.tool.Store;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Stores the trusted devices in {@code devices.json}. Every call reads the file again, because
 * another process may have changed it. Thread-safe.
 */
@Component(service = Devices.class)
public final class Devices {
  private static final String FILE = "devices.json";
  private static final String LIST = "devices";

  /**
   * The field that maps a device's source to its stable id. As a map, it stops applying if someone
   * edits the source by hand, or an older release changes it.
   */
  private static final String STABLE_IDS = "stableIds";

  /** Callbacks that run after each change that this process makes. */
  final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  /** They remember the devices' sources on desktops that would ask each time. */
  final List<CaptureConsent> consents = new CopyOnWriteArrayList<>();

  private final Store store;

  @Activate
  public Devices(@Reference Store store) {
    this.store = store;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addConsent(CaptureConsent consent) {
    consents.add(consent);
  }

  void removeConsent(CaptureConsent consent) {
    consents.remove(consent);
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
   * Adds the device, or replaces the one with the same key. Unknown fields, which a later version
   * may have added, are kept.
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
          entry.remove(STABLE_IDS);
          if (!device.stableSource().isEmpty()) {
            entry.add(STABLE_IDS, chosen);
          }
          entry.addProperty(
              "lastUsed", device.lastUsed().truncatedTo(ChronoUnit.SECONDS).toString());
        });
  }

  /**
   * Changes the stored device with this key. Returns empty, and does nothing, if it has been
   * revoked.
   */
  synchronized Optional<Device> update(String key, UnaryOperator<Device> change)
      throws IOException {
    Optional<Device> changed =
        list().stream().filter(device -> device.pass().key().equals(key)).findFirst().map(change);
    if (changed.isPresent()) {
      put(changed.get());
    }
    return changed;
  }

  synchronized void remove(Device device) throws IOException {
    change(entries -> entries.asList().removeIf(each -> hasKey(each.getAsJsonObject(), device)));
  }

  private void change(Consumer<JsonArray> edit) throws IOException {
    // Listing sets a damaged file aside, so that it is not overwritten.
    Set<String> unused = stableSources();
    JsonObject file = read();
    edit.accept(entries(file));
    store.write(FILE, file.toString());
    unused.removeAll(stableSources());
    consents.forEach(consent -> unused.forEach(consent::forget));
    observers.forEach(Runnable::run);
  }

  private Set<String> stableSources() throws IOException {
    return new HashSet<>(list().stream().map(Device::stableSource).toList());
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
        entry.get(STABLE_IDS) instanceof JsonObject ids && ids.has(source)
            ? ids.get(source).getAsString()
            : "",
        Instant.parse(field.apply("lastUsed")));
  }
}
