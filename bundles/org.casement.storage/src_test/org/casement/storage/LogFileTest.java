package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
  @TempDir Path data;
  private final List<LogFile> opened = new ArrayList<>();

  private LogFile open(Path folder) {
    LogFile file = LogFile.open(new DataFolder(folder), 1_000).orElseThrow();
    opened.add(file);
    return file;
  }

  private static void write(LogFile file, String message) {
    file.write(new LogRecord(Level.INFO, message));
  }

  @AfterEach
  void closeAll() throws Exception {
    for (LogFile file : opened) {
      file.close();
    }
  }

  @Test
  void threeBoundedFilesKeepTheNewestRecordsAndEachStartsWithTheVersion() throws Exception {
    LogFile file = open(data);
    for (int i = 0; i < 500; i++) {
      write(file, "Record " + i);
    }
    file.close();

    Path logs = data.resolve("logs");
    String[] names = logs.toFile().list((folder, name) -> name.endsWith(".log"));
    assertThat(names)
        .containsExactlyInAnyOrder("casement-a.0.log", "casement-a.1.log", "casement-a.2.log");
    var all = new StringBuilder();
    for (String name : names) {
      String text = Files.readString(logs.resolve(name));
      assertThat(text).startsWith("Casement " + ProductVersion.text()).hasSizeLessThan(1_200);
      all.append(text);
    }
    assertThat(all).contains("Record 499").doesNotContain("Record 0");
  }

  @Test
  void aLaterRunAppends() throws Exception {
    LogFile first = open(data);
    write(first, "First");
    first.close();
    write(open(data), "Zoë");

    assertThat(Files.readString(first.path())).containsSubsequence("First", "Casement ", "Zoë");
  }

  @Test
  void eightLogsAtOnceGetFilesOfTheirOwnAndANinthGetsNone() {
    for (int i = 0; i < 8; i++) {
      write(open(data), "Writer " + i);
      assertThat(LogFile.current()).contains(opened.get(i).path());
      assertThat(opened.get(i).path()).content().containsOnlyOnce("Writer");
    }

    assertThat(LogFile.open(new DataFolder(data))).isEmpty();
  }

  @Test
  void percentSignsInThePathAreNoPatterns() {
    LogFile file = open(data.resolve("100% %g %u %%"));
    write(file, "Here");

    assertThat(file.path()).startsWith(data.resolve("100% %g %u %%")).content().contains("Here");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void theFolderIsMadePrivate() throws Exception {
    Path logs = Files.createDirectory(data.resolve("logs"));
    Files.setPosixFilePermissions(logs, PosixFilePermissions.fromString("rwxr-xr-x"));

    open(data);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(logs)))
        .isEqualTo("rwx------");
  }

  @Test
  void aFileInPlaceOfTheFolderMeansNoLog() throws Exception {
    Files.writeString(data.resolve("logs"), "mine");

    assertThat(LogFile.open(new DataFolder(data))).isEmpty();
    assertThat(data.resolve("logs")).hasContent("mine");
  }

  @Test
  void aFileThatCannotBeOpenedIsPassedOver() throws Exception {
    Files.createDirectories(data.resolve("logs/casement-a.0.log"));

    assertThat(open(data).path()).hasFileName("casement-b.0.log");
  }
}
