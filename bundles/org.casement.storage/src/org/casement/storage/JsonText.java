package org.casement.storage;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonIOException;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonSyntaxException;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes and parses a JSON file that a person may have edited, with any editor. */
final class JsonText {
  private static final Pattern POSITION = Pattern.compile("at line (\\d+) column (\\d+)");

  private JsonText() {}

  /**
   * Accepts comments and trailing commas. The exception's message says what is wrong and where, as
   * a part of a sentence.
   *
   * @param repeated receives each name that is given two different values, of which the last counts
   */
  static JsonObject parse(String text, Consumer<String> repeated) {
    var reader = new JsonReader(new StringReader(JsonTokens.withoutTrailingCommas(text)));
    reader.setStrictness(Strictness.LENIENT);
    try {
      if (JsonTokens.of(text).isEmpty() || reader.peek() != JsonToken.BEGIN_OBJECT) {
        throw damage("it holds no JSON object", reader);
      }
      JsonObject object = readInto(new JsonObject(), reader, repeated);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw damage("it goes on after its last brace", reader);
      }
      return object;
    } catch (IOException | JsonSyntaxException | JsonIOException e) {
      throw damage("it is not valid JSON", reader);
    }
  }

  /** Merges objects that have the same name. Gson would silently keep only the second. */
  private static JsonObject readInto(
      JsonObject object, JsonReader reader, Consumer<String> repeated) throws IOException {
    reader.beginObject();
    while (reader.hasNext()) {
      String name = reader.nextName();
      // Gson would read curly quotes as part of the name, and the entry would have no effect.
      if (name.matches("[“”„].*")) {
        throw damage("it has curly quotes in place of straight ones", reader);
      }
      JsonElement old = object.get(name);
      JsonElement value =
          reader.peek() == JsonToken.BEGIN_OBJECT
              ? readInto(old instanceof JsonObject same ? same : new JsonObject(), reader, repeated)
              : JsonParser.parseReader(reader);
      if (old != null && !old.equals(value)) {
        repeated.accept(name);
      }
      object.add(name, value);
    }
    reader.endObject();
    return object;
  }

  /** Adds the position of the error, which the reader reveals only through {@code toString}. */
  private static JsonParseException damage(String what, JsonReader reader) {
    Matcher position = POSITION.matcher(reader.toString());
    return new JsonParseException(
        what
            + (position.find()
                ? " at line " + position.group(1) + ", column " + position.group(2)
                : ""));
  }

  /**
   * Detects UTF-16, UTF-8 or Windows-1252. UTF-8's byte-order mark is left in, because Gson skips
   * it.
   */
  static String decode(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe)) {
      return new String(bytes, UTF_16);
    }
    if (bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0)) {
      return new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
