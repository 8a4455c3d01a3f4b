package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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

    assertThat(settings().read()).isEqualTo(Map.of("a", Map.of("y", "2", "z", "ü")));
    assertThat(Files.readString(file())).contains("\"mine\"", "\"list\"", "\"version\": 1");
    assertThat(folder.toFile().list()).containsExactly("settings.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatWindowsEditorsSave(String charset) throws Exception {
    Files.writeString(file(), "\uFEFF{\r\n\"a\": {\"x\": \" é \"}\r\n}", Charset.forName(charset));

    assertThat(settings().read()).isEqualTo(Map.of("a", Map.of("x", "é")));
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
}
