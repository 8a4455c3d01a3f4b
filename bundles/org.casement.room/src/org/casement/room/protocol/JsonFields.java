package org.casement.room.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON object that is read leniently: a missing field, or one of the wrong type, is empty. */
public final class JsonFields {
  private final JsonObject json;

  private JsonFields(JsonObject json) {
    this.json = json;
  }

  public static JsonFields empty() {
    return new JsonFields(new JsonObject());
  }

  /** An object with only the field {@code type}. */
  public static JsonFields of(String type) {
    return empty().with("type", type);
  }

  /** Takes one object or an array of them. Malformed JSON gives none. */
  public static List<JsonFields> parse(byte[] bytes) {
    try {
      JsonElement json = JsonParser.parseString(new String(bytes, UTF_8));
      return json instanceof JsonObject one ? List.of(new JsonFields(one)) : objectsIn(json);
    } catch (JsonParseException e) {
      return List.of();
    }
  }

  public JsonFields with(String key, String value) {
    json.addProperty(key, value);
    return this;
  }

  public JsonFields with(String key, boolean value) {
    json.addProperty(key, value);
    return this;
  }

  JsonFields with(String key, int value) {
    json.addProperty(key, value);
    return this;
  }

  JsonFields with(String key, Enum<?> value) {
    return with(key, value.name().toLowerCase(Locale.ROOT));
  }

  JsonFields with(String key, JsonFields value) {
    json.add(key, value.json);
    return this;
  }

  JsonFields with(String key, List<JsonFields> values) {
    var array = new JsonArray();
    values.forEach(value -> array.add(value.json));
    json.add(key, array);
    return this;
  }

  /** Copies the other object's fields into this one. */
  JsonFields withAll(JsonFields other) {
    other.json.asMap().forEach(json::add);
    return this;
  }

  public String type() {
    return text("type");
  }

  public String text(String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  public boolean flag(String key) {
    return text(key).equals("true");
  }

  Set<String> keys() {
    return json.keySet();
  }

  boolean has(String key) {
    return json.has(key);
  }

  /** Returns 0 for anything but a whole number of up to nine digits. */
  int number(String key) {
    String digits = text(key);
    return digits.matches("-?\\d{1,9}") ? Integer.parseInt(digits) : 0;
  }

  <T extends Enum<T>> Optional<T> choice(String key, Class<T> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> each.name().equalsIgnoreCase(text(key)))
        .findFirst();
  }

  JsonFields object(String key) {
    return json.get(key) instanceof JsonObject value ? new JsonFields(value) : empty();
  }

  List<JsonFields> list(String key) {
    return objectsIn(json.get(key));
  }

  public byte[] bytes() {
    return toString().getBytes(UTF_8);
  }

  @Override
  public String toString() {
    return json.toString();
  }

  private static List<JsonFields> objectsIn(@Nullable JsonElement element) {
    return element instanceof JsonArray array
        ? array.asList().stream()
            .filter(JsonElement::isJsonObject)
            .map(each -> new JsonFields(each.getAsJsonObject()))
            .toList()
        : List.of();
  }
}
