package org.casement.workbench.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Translates the English words of the services and tools, at the moment they are shown. They cannot
 * be translated where they arise, because JSON events and the protocol carry them too. A text that
 * is in no {@code phrases.properties} stays as it is.
 */
public final class Phrases {
  private static final List<String> FILES =
      List.of("phrases", "control.phrases", "files.phrases", "sound.phrases");
  private static final Phrases CURRENT = new Phrases(Locale.getDefault());

  private record Phrase(boolean isTitle, int length, Pattern english, String translation) {
    Optional<String> translate(String text, UnaryOperator<String> inner) {
      Matcher found = english.matcher(text);
      if (!found.matches()) {
        return Optional.empty();
      }
      Object[] values =
          IntStream.rangeClosed(1, found.groupCount()).mapToObj(found::group).map(inner).toArray();
      return Optional.of(translation.formatted(values));
    }
  }

  private final List<Phrase> phrases;

  Phrases(Locale locale) {
    // The longest comes first, since it is the most specific of those that match.
    phrases =
        FILES.stream()
            .flatMap(file -> read("org.casement.workbench.text." + file, locale))
            .sorted(Comparator.comparingInt(Phrase::length).reversed())
            .toList();
  }

  private static Stream<Phrase> read(String file, Locale locale) {
    var noFallback =
        ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);
    ResourceBundle english = ResourceBundle.getBundle(file, Locale.ROOT, noFallback);
    ResourceBundle local = ResourceBundle.getBundle(file, locale, noFallback);
    return english.keySet().stream()
        .filter(key -> !local.getString(key).equals(english.getString(key)))
        .map(
            key ->
                new Phrase(
                    key.startsWith("title."),
                    english.getString(key).length(),
                    patternOf(english.getString(key)),
                    local.getString(key).replace("%d", "%s")));
  }

  /** Translates a label or a sentence. */
  public static String of(String english) {
    return CURRENT.translate(english);
  }

  /** Translates the title of a source or track, if it is one of Casement's own. */
  public static String title(String english) {
    return CURRENT.translateTitle(english);
  }

  String translate(String english) {
    return lookUp(english, false, this::translateTitle);
  }

  String translateTitle(String english) {
    return lookUp(english, true, UnaryOperator.identity());
  }

  private String lookUp(String english, boolean isTitle, UnaryOperator<String> inner) {
    return phrases.stream()
        .filter(phrase -> phrase.isTitle == isTitle)
        .flatMap(phrase -> phrase.translate(english, inner).stream())
        .findFirst()
        .orElse(english);
  }

  private static Pattern patternOf(String template) {
    return Pattern.compile(
        Pattern.quote(template).replace("%s", "\\E(.+)\\Q").replace("%d", "\\E(\\d+)\\Q"));
  }
}
