package org.casement.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpackedLibrariesTest {
  @ParameterizedTest
  @CsvSource({
    "webrtc-java-windows-x86_647461823064899213413.dll, 90, false",
    "libzstd-jni-1.6.0-117793786821091209419.dll, 90, false",
    "jna123.dll, 90, false",
    "jna123.dll.x, 90, false",
    "webrtc-java-windows-x86_641.dll, 30, true",
    "jnanotes.dll, 90, true",
    "webrtc-java-windows-x86_64.zip, 90, true",
    "other.dll, 90, true",
  })
  void onlyOldCopiesOfOurLibrariesAreDeleted(
      String name, int ageSeconds, boolean stays, @TempDir Path folder) throws IOException {
    Instant now = Instant.parse("2026-01-01T00:00:00Z");
    Path file = Files.createFile(folder.resolve(name));
    Files.setLastModifiedTime(file, FileTime.from(now.minusSeconds(ageSeconds)));

    UnpackedLibraries.deleteAbandoned(folder, now);

    assertThat(Files.exists(file)).isEqualTo(stays);
  }
}
