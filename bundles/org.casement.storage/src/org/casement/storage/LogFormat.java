package org.casement.storage;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;

/** Turns a log record into text, for the log file or for standard error. */
final class LogFormat extends Formatter {
  private static final String NEWLINE = System.lineSeparator();

  /** Starts every file, and every run that appends to a file. */
  @Override
  public String getHead(Handler handler) {
    return "Casement "
        + ProductVersion.text()
        + " on Java "
        + System.getProperty("java.version")
        + ", "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + NEWLINE;
  }

  /** The form for the file. It names the calling thread, which is the one that logged. */
  @Override
  public String format(LogRecord record) {
    return time(record.getInstant())
        + " "
        + level(record.getLevel())
        + " ["
        + LogRedaction.of(Thread.currentThread().getName())
        + "] "
        + redacted(record);
  }

  /** The form for standard error. Scripts read warnings and errors there, so they stay whole. */
  String forTerminal(LogRecord record) {
    boolean whole = record.getLevel().intValue() >= Level.WARNING.intValue();
    return level(record.getLevel())
        + " "
        + (whole ? body(record, formatMessage(record), Throwable::toString) : redacted(record));
  }

  private String redacted(LogRecord record) {
    return body(
        record,
        LogRedaction.of(String.valueOf(formatMessage(record))),
        thrown ->
            thrown.getClass().getName()
                + (thrown.getMessage() == null ? "" : ": " + LogRedaction.of(thrown.getMessage())));
  }

  private static String body(LogRecord record, String message, Function<Throwable, String> title) {
    String logger = Objects.requireNonNullElse(record.getLoggerName(), "");
    var text = new StringBuilder(logger.substring(logger.lastIndexOf('.') + 1));
    text.append(" - ").append(message).append(NEWLINE);
    if (record.getThrown() != null) {
      new StackTrace(text, title, Collections.newSetFromMap(new IdentityHashMap<>()))
          .append(record.getThrown(), "", "", new StackTraceElement[0]);
    }
    return text.toString();
  }

  /** SLF4J's name for the level. */
  private static String level(Level level) {
    if (level.intValue() >= Level.WARNING.intValue()) {
      return level.intValue() >= Level.SEVERE.intValue() ? "ERROR" : "WARN";
    }
    return level.intValue() >= Level.INFO.intValue() ? "INFO" : "DEBUG";
  }

  /** In UTC and with no DateTimeFormatter, because loading time zones would slow every start. */
  private static String time(Instant instant) {
    var time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
    return time.toLocalDate()
        + "T"
        + padded(time.getHour(), 2)
        + ":"
        + padded(time.getMinute(), 2)
        + ":"
        + padded(time.getSecond(), 2)
        + "."
        + padded(instant.getNano() / 1_000_000, 3)
        + "Z";
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(width - digits.length()) + digits;
  }

  /** Lays out a stack trace as the JDK does, but lets the caller word each exception's title. */
  private record StackTrace(
      StringBuilder text, Function<Throwable, String> title, Set<Throwable> seen) {
    void append(Throwable thrown, String indent, String caption, StackTraceElement[] outer) {
      text.append(indent).append(caption).append(title.apply(thrown)).append(NEWLINE);
      // Causes can form a circle.
      if (!seen.add(thrown)) {
        return;
      }
      StackTraceElement[] frames = thrown.getStackTrace();
      int shared = 0;
      while (shared < Math.min(frames.length, outer.length)
          && frames[frames.length - 1 - shared].equals(outer[outer.length - 1 - shared])) {
        shared++;
      }
      for (int i = 0; i < frames.length - shared; i++) {
        text.append(indent).append("\tat ").append(frames[i]).append(NEWLINE);
      }
      if (shared > 0) {
        text.append(indent).append("\t... ").append(shared).append(" more").append(NEWLINE);
      }
      for (Throwable suppressed : thrown.getSuppressed()) {
        append(suppressed, indent + "\t", "Suppressed: ", frames);
      }
      if (thrown.getCause() != null) {
        append(thrown.getCause(), indent, "Caused by: ", frames);
      }
    }
  }
}
