package org.casement.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogRouterTest {
  @TempDir Path data;

  /** Logs in a process of its own, before and after the reset that the JVM's shutdown brings. */
  public static void main(String[] arguments) {
    new LogRouter(LogFile.open(new DataFolder(Path.of(arguments[0]))), System.out::print, true)
        .install();
    Logger own = Logger.getLogger("org.casement.room.hub.Hub");
    own.fine("Before");
    LogManager.getLogManager().reset();
    own.fine("After");
    Logger.getLogger("org.eclipse.jetty.Server").info("Detail");
  }

  @ParameterizedTest
  @CsvSource({
    // logger, level, verbose, in the file, on the terminal
    "org.casement.room.hub.Hub, SEVERE, false, true, true",
    "org.casement.room.hub.Hub, WARNING, false, true, true",
    "org.casement.room.hub.Hub, INFO, false, true, false",
    "org.casement.room.hub.Hub, FINE, false, false, false",
    "org.casement.room.hub.Hub, INFO, true, true, true",
    "org.casement.room.hub.Hub, FINE, true, true, true",
    "org.casement.room.hub.Hub, FINEST, true, false, false",
    "org.eclipse.jetty.Server, INFO, true, false, false",
    "org.eclipse.jetty.Server, FINE, true, false, false",
    "org.casementish.Other, INFO, true, false, false",
    "org.eclipse.paho.Client, WARNING, false, true, false",
    "org.eclipse.paho.Client, WARNING, true, true, true"
  })
  void routesByLoggerAndLevel(
      String logger, String level, boolean verbose, boolean inFile, boolean onTerminal)
      throws Exception {
    LogFile file = LogFile.open(new DataFolder(data)).orElseThrow();
    List<String> terminal = new ArrayList<>();
    var record = new LogRecord(Level.parse(level), "Something");
    record.setLoggerName(logger);

    new LogRouter(Optional.of(file), terminal::add, verbose).publish(record);
    file.close();

    assertThat(Files.readString(file.path()).contains("Something")).isEqualTo(inFile);
    assertThat(terminal).hasSize(onTerminal ? 1 : 0);
  }

  @Test
  void aFloodIsCutShortAndHidesNoRecordOfAnotherLevel() throws Exception {
    LogFile file = LogFile.open(new DataFolder(data)).orElseThrow();
    var router = new LogRouter(Optional.of(file), text -> {}, false);
    for (int i = 0; i <= 10_000; i++) {
      var record = new LogRecord(i < 10_000 ? Level.INFO : Level.WARNING, "Something");
      record.setLoggerName("org.casement.room.hub.Hub");
      router.publish(record);
    }
    file.close();
    assertThat(Files.readAllLines(file.path()))
        .hasSizeBetween(2_500, 5_000)
        .last()
        .asString()
        .contains("WARN");
  }

  @Test
  void aSecondProcessGetsItsOwnFileAndLogsThroughShutdown() throws Exception {
    LogFile first = LogFile.open(new DataFolder(data)).orElseThrow();
    Process second =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                System.getProperty("java.class.path"),
                LogRouterTest.class.getName(),
                data.toString())
            .start();
    String terminal = new String(second.getInputStream().readAllBytes(), UTF_8);
    assertThat(second.waitFor()).isZero();
    first.close();

    assertThat(terminal.lines()).containsExactly("DEBUG Hub - Before", "DEBUG Hub - After");
    assertThat(data.resolve("logs/casement-b.0.log")).content().contains("Before", "After");
    assertThat(first.path()).content().doesNotContain("Before");
  }
}
