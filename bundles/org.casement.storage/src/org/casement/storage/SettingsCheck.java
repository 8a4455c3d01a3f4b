package org.casement.storage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Finds the entries of {@code settings.json} that do nothing. No sentence repeats a value, which
 * may be a secret.
 *
 * @param known by section and key, what is wrong with a value, if anything
 */
record SettingsCheck(Map<String, Map<String, Function<String, Optional<String>>>> known) {
  /**
   * A name that is further from every known one is taken for that of a plug-in that is not
   * installed.
   */
  private static final int MOST_SLIPS = 2;

  List<String> warnings(SettingsFile.Content content) {
    List<String> found = new ArrayList<>();
    for (var entry : content.json().entrySet()) {
      String name = entry.getKey();
      if (!(entry.getValue() instanceof JsonObject section)) {
        outsideSections(name).ifPresent(found::add);
      } else if (known.containsKey(name)) {
        section.asMap().forEach((key, value) -> inSection(name, key, value).ifPresent(found::add));
      } else {
        meantSection(name)
            .ifPresent(
                meant ->
                    found.add(
                        "the section \"%s\" is unknown and ignored; did you mean \"%s\"?"
                            .formatted(name, meant)));
      }
    }
    content
        .repeated()
        .forEach(
            key ->
                found.add("\"%s\" is given twice, and only the last value counts.".formatted(key)));
    return found.stream().map(sentence -> "In " + SettingsFile.NAME + ", " + sentence).toList();
  }

  private Optional<String> inSection(String section, String key, JsonElement value) {
    Map<String, Function<String, Optional<String>>> keys = known.getOrDefault(section, Map.of());
    Function<String, Optional<String>> rule = keys.get(key);
    String where = "\"%s\" under \"%s\" ".formatted(key, section);
    if (rule == null) {
      Optional<String> nearest = Spelling.nearest(key, keys.keySet());
      Optional<String> here =
          nearest.map(meant -> "; the nearest known key is \"%s\".".formatted(meant));
      boolean isSlip = nearest.filter(meant -> Spelling.distance(key, meant) <= 1).isPresent();
      return Optional.of(
          where
              + "is unknown and ignored"
              + (isSlip ? here : elsewhere(key).or(() -> here)).orElse("."));
    }
    if (value.isJsonArray() || value.isJsonObject()) {
      return Optional.of(
          where + "is ignored; write it as one value, with spaces between the items of a list.");
    }
    return Optional.of(value)
        .filter(JsonElement::isJsonPrimitive)
        .map(plain -> plain.getAsString().strip())
        .filter(text -> !text.isEmpty())
        .flatMap(rule)
        .map(fault -> where + "has a value that cannot be used: " + fault + ".");
  }

  /** Anything else there may be the user's own note. */
  private Optional<String> outsideSections(String name) {
    if (known.containsKey(name)) {
      return Optional.of(
          "the section \"%s\" is ignored; write its keys between { and }.".formatted(name));
    }
    return elsewhere(name.replaceFirst(".*[./]", ""))
        .map(hint -> "\"" + name + "\" stands in no section and is ignored" + hint);
  }

  private Optional<String> elsewhere(String key) {
    record Entry(String section, String key) {}
    return new TreeMap<>(known)
        .entrySet().stream()
            .flatMap(
                section ->
                    section.getValue().keySet().stream()
                        .sorted()
                        .map(each -> new Entry(section.getKey(), each)))
            .filter(
                entry ->
                    Spelling.distance(key, entry.key)
                        <= Math.min(MOST_SLIPS, entry.key.length() / 5))
            .min(Comparator.comparingInt(entry -> Spelling.distance(key, entry.key)))
            .map(
                entry -> "; did you mean \"%s\" under \"%s\"?".formatted(entry.key, entry.section));
  }

  /** Also for a name that is only the start or the end of a known one, as {@code room} is. */
  private Optional<String> meantSection(String name) {
    String part = "." + name.toLowerCase(Locale.ROOT) + ".";
    return Spelling.nearest(
        name,
        known.keySet().stream()
            .filter(
                each ->
                    Spelling.distance(name, each) <= MOST_SLIPS
                        || ("." + each + ".").contains(part))
            .toList());
  }
}
