package org.casement.workbench.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhrasesTest {
  private final Phrases german = new Phrases(Locale.GERMAN);

  @ParameterizedTest
  @CsvSource({
    "Entire screen, Gesamter Bildschirm",
    "Screen 2, Bildschirm 2",
    "Region 640×480, Bereich 640×480",
    "Slides: 100% $1.pdf, Folien: 100% $1.pdf",
    "Screen recorder, Screen recorder",
    "Pointer, Pointer"
  })
  void translatesOnlyCasementsOwnTitles(String english, String expected) {
    assertThat(german.translateTitle(english)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Pointer, Zeiger",
    "%s is recording., %s nimmt auf.",
    "Ann (g1) asks to control Entire screen., Ann (g1) möchte steuern: Gesamter Bildschirm.",
    "A plug-in's own words., A plug-in's own words."
  })
  void translatesKnownSentences(String english, String expected) {
    assertThat(german.translate(english)).isEqualTo(expected);
  }

  /** A text that has been reworded in the code would silently lose its translations. */
  @Test
  void everyPhraseIsStillInTheCode() throws IOException {
    var all = new StringBuilder();
    for (Path file : TranslationsTest.sources(".*(\\.java|MANIFEST\\.MF|feature\\.xml)")) {
      all.append(Files.readString(file));
    }
    String code = all.toString().replaceAll("\"\\s*\\+\\s*\"", "");

    List<String> phrases = new ArrayList<>();
    for (Path file : TranslationsTest.sources("phrases\\.properties")) {
      phrases.addAll(TranslationsTest.read(file).values());
    }

    assertThat(
            phrases.stream()
                .flatMap(phrase -> Stream.of(phrase.split("%[sd]|(?<= are )(on|off)\\.$")))
                .filter(words -> !code.contains(words)))
        .isEmpty();
  }
}
