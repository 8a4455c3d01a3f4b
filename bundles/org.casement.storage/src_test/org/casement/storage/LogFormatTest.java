package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.Test;

class LogFormatTest {
  private final LogFormat format = new LogFormat();

  private static LogRecord record(Level level, String message) {
    var record = new LogRecord(level, message);
    record.setLoggerName("org.casement.room.hub.Hub");
    record.setInstant(Instant.parse("2026-01-02T03:04:00.005Z"));
    return record;
  }

  private static Exception nested(String message) {
    var thrown = new IllegalStateException(message, new IOException(message));
    thrown.addSuppressed(new IllegalArgumentException(message, new IOException()));
    return thrown;
  }

  @Test
  void aLineOfTheFileHasTimeLevelThreadAndClass() {
    assertThat(format.format(record(Level.INFO, "Guest g1 was admitted")).lines())
        .containsExactly(
            "2026-01-02T03:04:00.005Z INFO [%s] Hub - Guest g1 was admitted"
                .formatted(Thread.currentThread().getName()));
  }

  @Test
  void exceptionsWithTheirCausesAreRedactedAndCannotForgeARecord() {
    String message = "ws://s3cr3t@h\n2026-01-02T03:04:00.005Z INFO forged";
    LogRecord record = record(Level.SEVERE, message);
    record.setThrown(nested(message));

    String text = format.format(record);

    assertThat(text)
        .doesNotContain("s3cr3t")
        .contains("Caused by: java.io.IOException: ws://h", "Suppressed: ", "LogFormatTest.nested");
    assertThat(text.lines().filter(line -> line.startsWith("2026"))).hasSize(1);
  }

  @Test
  void causesThatFormACircleEnd() {
    var inner = new IOException("inner");
    var outer = new IOException("outer", inner);
    inner.initCause(outer);
    LogRecord record = record(Level.SEVERE, "Failed");
    record.setThrown(outer);

    assertThat(format.format(record)).containsOnlyOnce("inner");
  }

  @Test
  void aWarningOnTheTerminalIsWholeAndHasTheJdksStackTrace() {
    LogRecord record = record(Level.WARNING, "No answer from ws://h/casement");
    record.setThrown(nested("why"));
    String jdk = new SimpleFormatter().format(record);

    assertThat(format.forTerminal(record).strip())
        .isEqualTo(
            "WARN Hub - No answer from ws://h/casement"
                + System.lineSeparator()
                + jdk.substring(jdk.indexOf("java.lang.IllegalStateException")).strip());
  }

  @Test
  void detailOnTheTerminalIsRedacted() {
    assertThat(format.forTerminal(record(Level.FINE, "Code 123456")).lines())
        .containsExactly("DEBUG Hub - Code [hidden]");
  }
}
