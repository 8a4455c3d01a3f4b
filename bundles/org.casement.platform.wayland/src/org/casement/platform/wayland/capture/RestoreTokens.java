package org.casement.platform.wayland.capture;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.platform.wayland.portal.Geometry;
import org.casement.tool.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the portal's restore tokens in {@code portal.json}. A token works once, so each has a key
 * that stays the same. Every call reads the file again, because another process may have changed
 * it. If the file cannot be used, the portal simply asks again. Thread-safe.
 */
final class RestoreTokens {
  /**
   * A token, and what it was given for.
   *
   * @param geometry where the monitor was on the desktop
   */
  record Token(String text, Geometry geometry) {}

  private static final Logger LOG = LoggerFactory.getLogger(RestoreTokens.class);
  private static final String FILE = "portal.json";
  private static final String TOKENS = "restoreTokens";

  private final Store store;
  private final Consumer<String> revoke;

  /**
   * Uses the data folder.
   *
   * @param revoke is given each token that is no longer wanted
   */
  RestoreTokens(Store store, Consumer<String> revoke) {
    this.store = store;
    this.revoke = revoke;
  }

  /** Returns a new key, which has no token yet. */
  synchronized String create() {
    String key = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    JsonObject file = read();
    entries(file).add(key, new JsonObject());
    write(file);
    return key;
  }

  synchronized boolean has(String key) {
    return entries(read()).has(key);
  }

  synchronized Optional<Token> get(String key) {
    if (entries(read()).get(key) instanceof JsonObject entry && entry.has("token")) {
      try {
        JsonArray area = entry.getAsJsonArray("area");
        return Optional.of(
            new Token(
                entry.get("token").getAsString(),
                new Geometry(
                    new Rect(
                        area.get(0).getAsInt(),
                        area.get(1).getAsInt(),
                        area.get(2).getAsInt(),
                        area.get(3).getAsInt()),
                    entry.get("hasPosition").getAsBoolean())));
      } catch (RuntimeException e) {
        LOG.debug("An entry of {} is damaged", FILE);
      }
    }
    return Optional.empty();
  }

  void remove(String key) {
    take(key).ifPresent(this::discard);
  }

  /** Revokes a token that is not in the file. */
  void discard(Token token) {
    revoke.accept(token.text);
  }

  /** Replaces a key's token, unless the key has been removed. */
  synchronized void put(String key, Optional<Token> token) {
    JsonObject file = read();
    if (!entries(file).has(key) && !key.equals(Request.VIRTUAL_KEY)) {
      return;
    }
    var entry = new JsonObject();
    token.ifPresent(
        given -> {
          var area = new JsonArray();
          Rect rect = given.geometry.area();
          List.of(rect.x(), rect.y(), rect.width(), rect.height()).forEach(area::add);
          entry.addProperty("token", given.text);
          entry.add("area", area);
          entry.addProperty("hasPosition", given.geometry.hasPosition());
        });
    entries(file).add(key, entry);
    write(file);
  }

  private synchronized Optional<Token> take(String key) {
    Optional<Token> token = get(key);
    JsonObject file = read();
    if (entries(file).remove(key) != null) {
      write(file);
    }
    return token;
  }

  private JsonObject read() {
    try {
      return JsonParser.parseString(store.read(FILE).orElse("{}")).getAsJsonObject();
    } catch (IOException e) {
      LOG.warn("The desktop will ask what to share. {}", e.getMessage());
      return new JsonObject();
    }
  }

  private void write(JsonObject file) {
    try {
      store.write(FILE, file.toString());
    } catch (IOException e) {
      LOG.warn("The desktop will ask again what to share. {}", e.getMessage());
    }
  }

  private static JsonObject entries(JsonObject file) {
    if (!(file.get(TOKENS) instanceof JsonObject)) {
      file.add(TOKENS, new JsonObject());
    }
    return file.getAsJsonObject(TOKENS);
  }
}
