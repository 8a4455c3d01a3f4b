package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  @TempDir Path folder;

  private SettingsFile settings() {
    return new SettingsFile(new DataFolder(folder));
  }

  private Path file() {
    return folder.resolve("settings.json");
  }

  @Test
  void aChangeKeepsWhatItDoesNotKnow() throws Exception {
    Files.writeString(file(), "{\"note\": \"mine\", \"a\": {\"x\": 1, \"y\": 2, \"list\": [3]}}");

    settings().change("a", Map.of("x", "", "z", "ü"));

    assertThat(settings().read().sections()).isEqualTo(Map.of("a", Map.of("y", "2", "z", "ü")));
    assertThat(Files.readString(file())).contains("\"mine\"", "\"list\"", "\"version\": 1");
    assertThat(folder.toFile().list()).containsExactly("settings.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatWindowsEditorsSave(String charset) throws Exception {
    Files.writeString(file(), "\uFEFF{\r\n\"a\": {\"x\": \" é \"}\r\n}", Charset.forName(charset));

    assertThat(settings().read().sections()).isEqualTo(Map.of("a", Map.of("x", "é")));
  }

  @Test
  void aNewerFileIsReportedAndNeverOverwritten() throws Exception {
    String content = "{\"version\": 2}";
    Files.writeString(file(), content);

    assertThatThrownBy(() -> settings().change("a", Map.of("x", "1")))
        .hasMessageContaining(file().toString())
        .hasMessageContaining("newer Casement");
    assertThat(file()).hasContent(content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\": {\"x\": \"ws://h,}\", \"y\": true,},}",
        "// mine\n{\"a\": {\"x\": \"ws://h,}\", /* it's on, */ \"y\": true, # yes\n}} // end",
        "{a: {x: 'ws://h,}', y: true}}",
        "{\"a\": {\"y\": true}, \"a\": {\"x\": \"ws://h,}\"}}"
      })
  void readsCommentsTrailingCommasAndASectionThatIsGivenTwice(String text) throws Exception {
    Files.writeString(file(), text);
    assertThat(settings().read().sections())
        .isEqualTo(Map.of("a", Map.of("x", "ws://h,}", "y", "true")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{~  \"a\": {~    \"x\": 1~    \"y\": 2}} | line 4, column 6",
        "{~  \"a\": {\"x\": 1} | line 2, column 16",
        "{\"a\": {}},~\"b\": {}} | line 1, column 1",
        "{~“a”: {}} | line 2, column 4",
        "'' | line 1, column 1"
      })
  void aDamagedFileStaysAndItsFaultIsLocated(String text, String position) throws Exception {
    Files.writeString(file(), text.replace('~', '\n'));
    assertThatThrownBy(() -> settings().read()).hasMessageContaining(position);
    assertThatThrownBy(() -> settings().change("a", Map.of("x", "1")))
        .hasMessageContaining(position);
    assertThat(Files.readString(file())).isEqualTo(text.replace('~', '\n'));
  }

  @Test
  void aLinkThatLeadsNowhereIsNotTakenForNoSettings() throws Exception {
    Files.createSymbolicLink(file(), folder.resolve("unmounted"));
    assertThatThrownBy(() -> settings().read()).hasMessageContaining("leads nowhere");
  }

  @Test
  void afterAnyChangesTheCommentsAreStillThere() throws Exception {
    Files.writeString(
        file(),
        """
        // first
        {
          "a": {"x": 1, /* second */ "list": [1, {"x": 2}], "y": "}", # third
          },
          b: {},
          "a": {"z": 3} // fourth
        }
        """);
    Map<String, Map<String, String>> expected = new HashMap<>(settings().read().sections());
    var random = new Random(1);
    for (int round = 0; round < 200; round++) {
      String section = List.of("a", "b", "c").get(random.nextInt(3));
      String key = List.of("x", "y", "z").get(random.nextInt(3));
      String value = List.of("", "", "1", "\"//\\").get(random.nextInt(4));
      settings().change(section, Map.of(key, value));
      if (value.isEmpty()) {
        expected.getOrDefault(section, new HashMap<>()).remove(key);
      } else {
        expected.computeIfAbsent(section, any -> new HashMap<>()).put(key, value);
      }
      assertThat(settings().read().sections()).isEqualTo(expected);
      assertThat(Files.readString(file()))
          .contains("first", "second", "third", "fourth", "[1, {\"x\": 2}]");
    }
  }
}
