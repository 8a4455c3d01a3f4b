package org.casement.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartOptionsTest {
  private static StartOptions parse(String line) throws StartException {
    return StartOptions.parse(line.isEmpty() ? List.of() : List.of(line.split(" ")), "/default");
  }

  @ParameterizedTest
  @CsvSource({
    "'', /default, false, 6, workbench",
    "--verbose --json, /default, true, 6, workbench",
    "--data /a, /a, false, 6, workbench",
    "--data=/a=b, /a=b, false, 6, workbench",
    "--data /a --data=/b/../c, /c, false, 6, workbench",
    "--data /a%20b, /a%20b, false, 6, workbench",
    "--help, /default, false, 4, cli",
    "share --data /share --verbose, /share, true, 4, cli",
  })
  void theArgumentsChooseTheFolderAndTheApplication(
      String line, String data, String verbose, String level, String application)
      throws StartException {
    StartOptions options = parse(line);

    assertThat(options.properties())
        .containsEntry("casement.data", data)
        .containsEntry("casement.verbose", verbose)
        .containsEntry("osgi.startLevel", level);
    assertThat(options.forEquinox(Path.of("/opt")))
        .containsSequence("-application", "org.casement." + application + ".application")
        .containsSequence("-data", data + "/workspace");
  }

  @ParameterizedTest
  @CsvSource({
    "share --data, 2, needs a folder",
    "--data=, 2, needs a folder",
    "--data /a\0b, 2, not a possible name",
    "--data /c#, 1, with # in its path",
    "--data /100%, 1, with % in its path",
    "--data /%2x, 1, with % in its path",
  })
  void anUnusableFolderIsRefused(String line, int status, String sentence) {
    assertThatThrownBy(() -> parse(line))
        .hasMessageContaining(sentence)
        .isInstanceOfSatisfying(
            StartException.class, e -> assertThat(e.status()).isEqualTo(status));
  }

  @Test
  void eachInstallationHasItsOwnAreaAndTheArgumentsComeLast() throws StartException {
    StartOptions options = parse("join link");

    assertThat(options.forEquinox(Path.of("/one")))
        .isEqualTo(options.forEquinox(Path.of("/one")))
        .isNotEqualTo(options.forEquinox(Path.of("/two")))
        .endsWith("join", "link");
  }

  @Test
  void theDataFolderIsCreatedEmptyOrElseNamed(@TempDir Path folder)
      throws StartException, IOException {
    StartOptions.parse(List.of(), folder + "/a/b").createDataFolder();
    Path file = Files.createFile(folder.resolve("file"));

    assertThat(folder.resolve("a/b")).isEmptyDirectory();
    assertThatThrownBy(StartOptions.parse(List.of(), file.toString())::createDataFolder)
        .hasMessageContaining(file + " cannot be created");
  }
}
