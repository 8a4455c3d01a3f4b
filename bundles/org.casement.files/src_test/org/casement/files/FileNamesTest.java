package org.casement.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileNamesTest {
  /** The viewer's test reads the same table. */
  static String[][] names() throws IOException {
    Path table = Path.of(System.getProperty("casement.root"), "releng/fixtures/files/names.json");
    return new Gson().fromJson(Files.readString(table), String[][].class);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("names")
  void makesANameHarmless(String given, String expected) {
    assertThat(FileNames.harmless(given)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "報", "😀"})
  void shortensALongNameAndKeepsItsExtension(String letter) {
    String name = FileNames.harmless(letter.repeat(300) + ".tar.gz");
    assertThat(name).matches("(" + letter + ")+\\.tar\\.gz");
    assertThat(name.getBytes(UTF_8).length).isBetween(197, 200);
  }

  @Test
  void anyNameBecomesHarmless() {
    List<String> parts =
        List.of(
            "a",
            ".",
            " ",
            "/",
            "\\",
            ":",
            "CON",
            ".lnk",
            ".tar",
            "-",
            "\u202e",
            "😀",
            "\u0301",
            "x".repeat(97),
            "報".repeat(33),
            "\0");
    var random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      var name = new StringBuilder();
      random.ints(random.nextInt(9), 0, parts.size()).forEach(i -> name.append(parts.get(i)));
      NameFuzzer.check(FileNames.harmless(name.toString()));
    }
  }

  @ParameterizedTest
  @CsvSource({"a.txt, 0, a.txt", "a.txt, 2, a (2).txt", "a.tar.gz, 1, a (1).tar.gz", "a, 1, a (1)"})
  void numbersANameBeforeItsExtension(String name, int number, String expected) {
    assertThat(FileNames.numbered(name, number)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{'name':'a'}",
        "{'size':1}",
        "{'name':{},'size':1}",
        "{'name':'a','size':-1}",
        "{'name':'a','size':1.5}",
        "{'name':'a','size':1e30}",
        "{'name':'a','size':9999999999999999}"
      })
  void ignoresAMalformedOffer(String description) {
    assertThat(FileInfo.parse(description.replace('\'', '"'))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0 B",
    "999, 999 B",
    "1000, 1.0 kB",
    "999600, 1.0 MB",
    "2147483648, 2.1 GB",
    "54294967296, 54 GB"
  })
  void readsAndWritesASize(long size, String text) {
    var info = new FileInfo("a \"b\"", size);
    assertThat(FileInfo.parse(info.description())).isEqualTo(Optional.of(info));
    assertThat(info.sizeText()).isEqualTo(text);
    assertThat(info.percent(size)).isEqualTo(100);
  }
}
