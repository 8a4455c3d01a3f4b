package org.casement.workbench.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextsTest {
  @Test
  void everyKeyInTheCodeHasAText() throws Exception {
    var code = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        code.append(Files.readString(file));
      }
    }
    String groups =
        "about|backend|banner|bar|chat|clipboard|doctor|log|people|remote|error|guests|invitation|plugins|preferences|preview|settings|sources|start|status|title";

    assertKnown(
        "\"((?:" + groups + ")(?:\\.\\w+)+)\"",
        code,
        "src/org/casement/workbench/text/texts.properties");
  }

  @Test
  void everyKeyInTheModelHasAText() throws Exception {
    String model =
        Files.readString(Path.of("Application.e4xmi")) + Files.readString(Path.of("plugin.xml"));

    assertKnown("\"%([\\w.-]+)\"", model, "OSGI-INF/l10n/bundle.properties");
  }

  private static void assertKnown(String key, CharSequence source, String file) throws Exception {
    var texts = new Properties();
    try (var reader = Files.newBufferedReader(Path.of(file))) {
      texts.load(reader);
    }
    assertThat(Pattern.compile(key).matcher(source).results().map(found -> found.group(1)))
        .hasSizeGreaterThan(30)
        .isSubsetOf(texts.stringPropertyNames());
  }
}
