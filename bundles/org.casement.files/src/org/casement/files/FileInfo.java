package org.casement.files;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Locale;
import java.util.Optional;

/** What an offer says of its file. The name is always harmless. */
record FileInfo(String name, long size) {
  /** The topic of the offers, and the attribute by which a host says that it has this tool. */
  static final String TOPIC = "files";

  /** A count of bytes. A browser's numbers hold 15 digits exactly. */
  static final String NUMBER = "\\d{1,15}";

  FileInfo {
    name = FileNames.harmless(name);
  }

  static Optional<FileInfo> parse(String description) {
    try {
      return JsonParser.parseString(description) instanceof JsonObject json
              && json.get("name") instanceof JsonPrimitive name
              && json.get("size") instanceof JsonPrimitive size
              && size.getAsString().matches(NUMBER)
          ? Optional.of(new FileInfo(name.getAsString(), Long.parseLong(size.getAsString())))
          : Optional.empty();
    } catch (JsonParseException e) {
      return Optional.empty();
    }
  }

  String description() {
    var json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("size", size);
    return json.toString();
  }

  int percent(long bytes) {
    return size == 0 ? 100 : (int) (100 * Math.min(bytes, size) / size);
  }

  String sizeText() {
    return format(size);
  }

  static String format(long bytes) {
    String[] units = {"B", "kB", "MB", "GB", "TB"};
    int unit = 0;
    double value = (double) bytes;
    for (; value >= 999.5 && unit < units.length - 1; unit++) {
      value /= 1_000;
    }
    return unit > 0 && value < 9.95
        ? String.format(Locale.ROOT, "%.1f %s", value, units[unit])
        : Math.round(value) + " " + units[unit];
  }
}
