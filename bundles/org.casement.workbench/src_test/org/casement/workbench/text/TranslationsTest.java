package org.casement.workbench.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the texts of every bundle, so that each language stays complete. */
class TranslationsTest {
  private static final Path ROOT = Path.of(System.getProperty("casement.root"));

  @ParameterizedTest
  @ValueSource(strings = {"de", "es", "fr", "zh"})
  void hasEveryTextWithTheSamePlaceholders(String language) throws IOException {
    // JFace and e4 have their English in their own jars, so there German is the measure.
    List<Path> originals = sources("(bundle|texts|phrases|messages_de)\\.properties");
    assertThat(originals).hasSizeGreaterThan(15);
    for (Path original : originals) {
      String name = original.getFileName().toString();
      Path file = original.resolveSibling(name.replaceFirst("(_de)?\\.", "_" + language + "."));
      Map<String, String> expected = read(original);
      Map<String, String> translated = read(file);

      assertThat(Files.readAllLines(file).get(0)).as("%s", file).contains("model-translated");
      assertThat(translated.keySet()).as("%s", file).hasSameElementsAs(expected.keySet());
      translated.forEach(
          (key, text) ->
              assertThat(all("%.?", text))
                  .as("%s in %s", key, file)
                  .isEqualTo(all("%.?", expected.get(key))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "_de", "_es", "_fr", "_zh"})
  void noMenuHasAMnemonicTwice(String suffix) throws IOException {
    Map<String, String> texts = read(Path.of("OSGI-INF/l10n/bundle" + suffix + ".properties"));
    String model = Files.readString(Path.of("Application.e4xmi"));
    String label = "(?<=label=\"%)[\\w.-]+";
    List<List<String>> menus = new ArrayList<>();
    List<String> bar = new ArrayList<>();
    for (String menu : all("(?s)\"menu:Menu\".*?(?=\"menu:Menu\"|</mainMenu>)", model)) {
      List<String> keys = all(label, menu);
      bar.add(keys.get(0));
      menus.add(keys.subList(1, keys.size()));
    }
    menus.add(bar);

    assertThat(bar).hasSizeGreaterThan(5);
    for (List<String> keys : menus) {
      assertThat(
              keys.stream()
                  .flatMap(key -> all("&.", texts.get(key).toLowerCase(Locale.ROOT)).stream()))
          .as("%s", keys)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void everyKeyOfTheSettingsHasAText() throws IOException {
    List<Path> descriptions =
        sources(".*\\.xml").stream().filter(file -> file.getParent().endsWith("metatype")).toList();
    assertThat(descriptions).hasSizeGreaterThan(10);
    for (Path description : descriptions) {
      Path bundle = description.getParent().getParent().getParent();
      String texts =
          all(
                  "(?<=Bundle-Localization: ).*",
                  Files.readString(bundle.resolve("META-INF/MANIFEST.MF")))
              .stream()
              .map(base -> "src/" + base)
              .findFirst()
              .orElse("OSGI-INF/l10n/bundle");
      String xml = Files.readString(description);

      assertThat(all("(?<=\"%)[^\"]+", xml))
          .isSubsetOf(read(bundle.resolve(texts + ".properties")).keySet());
      assertThat(all(" (name|description)=\"[^%][^\"]*", xml)).as("%s", description).isEmpty();
    }
  }

  /** The files of all bundles and features that have such a name, less tests and build output. */
  static List<Path> sources(String name) throws IOException {
    List<Path> found = new ArrayList<>();
    collect(ROOT.resolve("bundles"), name, found);
    collect(ROOT.resolve("features"), name, found);
    return found;
  }

  static Map<String, String> read(Path file) throws IOException {
    var texts = new Properties();
    try (var reader = Files.newBufferedReader(file)) {
      texts.load(reader);
    }
    Map<String, String> map = new TreeMap<>();
    texts.stringPropertyNames().forEach(key -> map.put(key, texts.getProperty(key)));
    return map;
  }

  private static void collect(Path folder, String name, List<Path> found) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.toList()) {
        String own = child.getFileName().toString();
        if (!Files.isDirectory(child)) {
          if (own.matches(name)) {
            found.add(child);
          }
        } else if (!Set.of("target", "node_modules", "src_test").contains(own)) {
          collect(child, name, found);
        }
      }
    }
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }
}
