package org.casement.transport.janus;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;

/** Builds and reads Janus's messages. */
final class Json {
  private static final Gson GSON = new Gson();

  private Json() {}

  /**
   * Builds an object from alternating names and values. A value that is an empty string is left
   * out.
   */
  static JsonObject of(Object... fields) {
    var json = new JsonObject();
    for (int i = 0; i < fields.length; i += 2) {
      if (!"".equals(fields[i + 1])) {
        json.add((String) fields[i], GSON.toJsonTree(fields[i + 1]));
      }
    }
    return json;
  }

  static JsonObject parse(String text) {
    try {
      return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  static String text(JsonObject json, String name) {
    return json.get(name) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  static JsonObject object(JsonObject json, String name) {
    return json.get(name) instanceof JsonObject value ? value : new JsonObject();
  }

  /** Returns the part of a message that comes from the VideoRoom plug-in. */
  static JsonObject data(JsonObject message) {
    return object(object(message, "plugindata"), "data");
  }
}
