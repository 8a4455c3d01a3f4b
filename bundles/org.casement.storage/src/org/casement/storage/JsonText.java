package org.casement.storage;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON file as editors really save it. */
final class JsonText {
  private static final Pattern LINE = Pattern.compile("at line \\d+");

  private JsonText() {}

  /** The exception's message says what is wrong, as a part of a sentence. */
  static JsonObject parse(byte[] bytes) {
    JsonElement json;
    try {
      json = JsonParser.parseString(decode(bytes));
    } catch (JsonParseException e) {
      Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
      throw new JsonParseException(
          "it is not valid JSON" + (line.find() ? " " + line.group() : ""), e);
    }
    if (!(json instanceof JsonObject object)) {
      throw new JsonParseException("it holds no JSON object");
    }
    if (hasCurlyKey(object)) {
      throw new JsonParseException("it has curly quotes in place of straight ones");
    }
    return object;
  }

  /** Gson would take them for a part of the name, and the entry would silently do nothing. */
  private static boolean hasCurlyKey(JsonObject object) {
    return object.entrySet().stream()
        .anyMatch(
            entry ->
                entry.getKey().matches("[“”„].*")
                    || (entry.getValue() instanceof JsonObject inner && hasCurlyKey(inner)));
  }

  /** Gson skips the byte-order mark of UTF-8 itself. */
  private static String decode(byte[] bytes) {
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
