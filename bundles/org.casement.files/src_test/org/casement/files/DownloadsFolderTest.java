package org.casement.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadsFolderTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "'', XDG_DOWNLOAD_DIR=\"$HOME/My Files\", My Files",
    "'', XDG_DOWNLOAD_DIR=\"/srv/in\\$box\", /srv/in$box",
    "'', XDG_DOWNLOAD_DIR=\"$HOME/\", Downloads",
    "'', XDG_DOWNLOAD_DIR=\"relative\", Downloads",
    "'', #XDG_DOWNLOAD_DIR=\"$HOME/off\", Downloads",
    "~/in, XDG_DOWNLOAD_DIR=\"$HOME/other\", in",
    "in, '', in",
    "/srv/in, '', /srv/in"
  })
  void takesTheSettingAndThenTheDesktopsFolder(String setting, String entry, String expected)
      throws IOException {
    Path config = Files.createDirectory(home.resolve(".config"));
    Files.writeString(config.resolve("user-dirs.dirs"), "# A comment\n" + entry + "\n");
    assertThat(DownloadsFolder.find(setting, home, Map.of())).isEqualTo(home.resolve(expected));
  }

  @Test
  void looksWhereTheEnvironmentKeepsItsConfiguration() throws IOException {
    Files.writeString(home.resolve("user-dirs.dirs"), "XDG_DOWNLOAD_DIR=\"$HOME/in\"\n");
    assertThat(DownloadsFolder.find("", home, Map.of())).isEqualTo(home.resolve("Downloads"));
    assertThat(DownloadsFolder.find("", home, Map.of("XDG_CONFIG_HOME", home.toString())))
        .isEqualTo(home.resolve("in"));
  }
}
