package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object of the room's protocol. A field that is absent or odd reads as empty. See
 * docs/protocol.md.
 */
public final class Message {
  static final int LONGEST_NAME = 80;

  /** Controls, line breaks and direction overrides could disguise what the host is asked. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  /** No JSON text starts with this byte. */
  private static final byte PACKET = 0;

  private static final int PACKET_HEAD = 5;

  private final JsonObject json;
  private byte[] payload = {};

  private Message(JsonObject json) {
    this.json = json;
  }

  public static Message of(String type) {
    return fields().with("type", type);
  }

  public static Message fields() {
    return new Message(new JsonObject());
  }

  /** A tunnel's bytes, which travel as they are. */
  static Message packet(int line, byte[] payload) {
    Message packet = of("packet").with("line", line);
    packet.payload = payload;
    return packet;
  }

  static boolean isPacket(byte[] bytes) {
    return bytes.length > PACKET_HEAD && bytes[0] == PACKET;
  }

  /** Takes one object, an array of them, or a packet. What is malformed gives none. */
  public static List<Message> parse(byte[] bytes) {
    if (isPacket(bytes)) {
      return List.of(
          packet(
              ByteBuffer.wrap(bytes).getInt(1),
              Arrays.copyOfRange(bytes, PACKET_HEAD, bytes.length)));
    }
    try {
      JsonElement json = JsonParser.parseString(new String(bytes, UTF_8));
      return json instanceof JsonObject one ? List.of(new Message(one)) : objectsIn(json);
    } catch (JsonParseException e) {
      return List.of();
    }
  }

  public static String label(String text, String fallback) {
    String clean = UNPRINTABLE.matcher(text).replaceAll(" ").strip();
    int length = Math.min(LONGEST_NAME, clean.codePointCount(0, clean.length()));
    return clean.isEmpty() ? fallback : clean.substring(0, clean.offsetByCodePoints(0, length));
  }

  public Message with(String key, String value) {
    json.addProperty(key, value);
    return this;
  }

  public Message with(String key, boolean value) {
    json.addProperty(key, value);
    return this;
  }

  Message with(String key, int value) {
    json.addProperty(key, value);
    return this;
  }

  Message with(String key, Enum<?> value) {
    return with(key, value.name().toLowerCase(Locale.ROOT));
  }

  Message with(String key, Message value) {
    json.add(key, value.json);
    return this;
  }

  Message with(String key, List<Message> values) {
    var array = new JsonArray();
    values.forEach(value -> array.add(value.json));
    json.add(key, array);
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

  /** A copy of these plain fields, with none longer than a name. */
  Message only(String... keys) {
    Message copy = fields();
    Arrays.stream(keys).filter(this::has).forEach(key -> copy.with(key, label(text(key), "")));
    return copy;
  }

  byte[] payload() {
    return payload;
  }

  Set<String> keys() {
    return json.keySet();
  }

  boolean has(String key) {
    return json.has(key);
  }

  int number(String key) {
    String digits = text(key);
    return digits.matches("-?\\d{1,9}") ? Integer.parseInt(digits) : 0;
  }

  <T extends Enum<T>> Optional<T> choice(String key, Class<T> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> each.name().equalsIgnoreCase(text(key)))
        .findFirst();
  }

  Message object(String key) {
    return json.get(key) instanceof JsonObject value ? new Message(value) : fields();
  }

  List<Message> list(String key) {
    return objectsIn(json.get(key));
  }

  public byte[] bytes() {
    return payload.length == 0
        ? toString().getBytes(UTF_8)
        : ByteBuffer.allocate(PACKET_HEAD + payload.length)
            .put(PACKET)
            .putInt(number("line"))
            .put(payload)
            .array();
  }

  @Override
  public String toString() {
    return json.toString();
  }

  private static List<Message> objectsIn(@Nullable JsonElement element) {
    return element instanceof JsonArray array
        ? array.asList().stream()
            .filter(JsonElement::isJsonObject)
            .map(each -> new Message(each.getAsJsonObject()))
            .toList()
        : List.of();
  }
}
