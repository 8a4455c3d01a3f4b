package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.regex.Pattern;
import org.casement.signaling.Entrance;

/** What host and guest say inside the secure channel, as JSON. See docs/protocol.md. */
final class Messages {
  sealed interface FromGuest {}

  record Join(String name, String device) implements FromGuest {}

  record Negotiate(String json) implements FromGuest {}

  record Leave() implements FromGuest {}

  /** Malformed, or from a later version. */
  record Unknown() implements FromGuest {}

  static final int LONGEST_NAME = 80;

  /** Controls, line breaks and direction overrides could disguise what the host is asked. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  private Messages() {}

  static FromGuest parse(byte[] message) {
    JsonObject json;
    try {
      json = JsonParser.parseString(new String(message, UTF_8)).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      return new Unknown();
    }
    return switch (text(json, "type")) {
      case "join" ->
          new Join(label(text(json, "name"), "Guest"), label(text(json, "device"), "Unknown"));
      case "negotiate" ->
          json.get("data") instanceof JsonObject data
              ? new Negotiate(data.toString())
              : new Unknown();
      case "leave" -> new Leave();
      default -> new Unknown();
    };
  }

  static byte[] waiting() {
    return bytes(message("waiting"));
  }

  static byte[] admitted(String participant) {
    return bytes(message("admitted", "participant", participant));
  }

  static byte[] closed(Farewell reason) {
    return bytes(message("closed", "reason", reason.code()));
  }

  static byte[] picture(PictureState state) {
    return bytes(message("picture", "state", state.code()));
  }

  static byte[] move(Entrance entrance, String room) {
    JsonObject json = message("move", "page", entrance.page().toString());
    json.addProperty("via", entrance.via());
    json.addProperty("room", room);
    return bytes(json);
  }

  static byte[] negotiate(String data) {
    JsonObject json = message("negotiate");
    json.add("data", JsonParser.parseString(data));
    return bytes(json);
  }

  static String label(String text, String fallback) {
    String clean = UNPRINTABLE.matcher(text).replaceAll(" ").strip();
    int length = Math.min(LONGEST_NAME, clean.codePointCount(0, clean.length()));
    return clean.isEmpty() ? fallback : clean.substring(0, clean.offsetByCodePoints(0, length));
  }

  private static String text(JsonObject json, String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private static JsonObject message(String type, String key, String value) {
    JsonObject json = message(type);
    json.addProperty(key, value);
    return json;
  }

  private static JsonObject message(String type) {
    var json = new JsonObject();
    json.addProperty("type", type);
    return json;
  }

  private static byte[] bytes(JsonObject json) {
    return json.toString().getBytes(UTF_8);
  }
}
