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
 * Finds the entries of {@code settings.json} that have no effect. No warning repeats a value, which
 * may be a secret.
 *
 * @param known for each section and key, a function that says what is wrong with a value, if
 *     anything
 */
record SettingsCheck(Map<String, Map<String, Function<String, Optional<String>>>> known) {
  /**
   * The largest edit distance that counts as a typo. A name that is further from every known name
   * is assumed to belong to a plug-in that is not installed.
   */
  private static final int MAX_TYPOS = 2;

  List<String> warnings(SettingsFile.Content content) {
    List<String> found = new ArrayList<>();
    for (var entry : content.json().entrySet()) {
      String name = entry.getKey();
      if (!(entry.getValue() instanceof JsonObject section)) {
        outsideSections(name).ifPresent(found::add);
      } else if (known.containsKey(name)) {
        section.asMap().forEach((key, value) -> inSection(name, key, value).ifPresent(found::add));
      } else {
        intendedSection(name)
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
      boolean isTypo = nearest.filter(meant -> Spelling.distance(key, meant) <= 1).isPresent();
      return Optional.of(
          where
              + "is unknown and ignored"
              + (isTypo ? here : suggestionFromAnySection(key).or(() -> here)).orElse("."));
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

  /**
   * Checks a top-level entry that is not an object. One that resembles no known name may be the
   * user's own note, and gets no warning.
   */
  private Optional<String> outsideSections(String name) {
    if (known.containsKey(name)) {
      return Optional.of(
          "the section \"%s\" is ignored; write its keys between { and }.".formatted(name));
    }
    return suggestionFromAnySection(name.replaceFirst(".*[./]", ""))
        .map(hint -> "\"" + name + "\" is outside any section and is ignored" + hint);
  }

  private Optional<String> suggestionFromAnySection(String key) {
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
                        <= Math.min(MAX_TYPOS, entry.key.length() / 5))
            .min(Comparator.comparingInt(entry -> Spelling.distance(key, entry.key)))
            .map(
                entry -> "; did you mean \"%s\" under \"%s\"?".formatted(entry.key, entry.section));
  }

  /**
   * The known section that the name misspells or is a part of, as {@code room} is of {@code
   * org.casement.room}.
   */
  private Optional<String> intendedSection(String name) {
    String part = "." + name.toLowerCase(Locale.ROOT) + ".";
    return Spelling.nearest(
        name,
        known.keySet().stream()
            .filter(
                each ->
                    Spelling.distance(name, each) <= MAX_TYPOS || ("." + each + ".").contains(part))
            .toList());
  }
}
