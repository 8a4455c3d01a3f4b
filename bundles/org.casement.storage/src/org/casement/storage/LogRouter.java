package org.casement.storage;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Decides which records go to the log file and which to standard error. SLF4J hands all records to
 * java.util.logging, where this is the only handler.
 *
 * <p>Warnings and errors go to both. Our own info goes to the file. With {@code --verbose}, our own
 * info and debug go to both. Libraries never get below warnings, because their detail holds URLs
 * and frames.
 */
final class LogRouter extends Handler {
  private static final String OURS = "org.casement";

  private final Optional<LogFile> file;
  private final Consumer<String> terminal;
  private final boolean verbose;
  private final LogFormat format = new LogFormat();
  private final LogThrottle throttle = new LogThrottle();

  /** Held here because java.util.logging forgets a logger, and its level, that nobody holds. */
  private final Logger ours =
      new Logger(OURS, null) {
        /** Ignores the reset at shutdown that {@link LogRouter#close} describes. */
        @Override
        public void setLevel(@Nullable Level level) {
          if (level != null) {
            super.setLevel(level);
          }
        }
      };

  LogRouter(Optional<LogFile> file, Consumer<String> terminal, boolean verbose) {
    this.file = file;
    this.terminal = terminal;
    this.verbose = verbose;
  }

  /** Replaces the JVM's log handlers with this one, for the rest of the process's life. */
  void install() {
    Logger root = Logger.getLogger("");
    for (Handler other : root.getHandlers()) {
      root.removeHandler(other);
    }
    root.setLevel(Level.WARNING);
    root.addHandler(this);
    LogManager.getLogManager().addLogger(ours);
    Logger.getLogger(OURS).setLevel(ownLevel());
  }

  @Override
  public void publish(LogRecord record) {
    boolean own = String.valueOf(record.getLoggerName()).startsWith(OURS + ".");
    int level = record.getLevel().intValue();
    if (level < (own ? ownLevel() : Level.WARNING).intValue()) {
      return;
    }
    if (verbose || passesThrottle(record)) {
      file.ifPresent(log -> log.write(record));
    }
    if (verbose || (level >= Level.WARNING.intValue() && (own || isFromSlf4j()))) {
      terminal.accept(format.forTerminal(record));
    }
  }

  @Override
  public void flush() {}

  /**
   * Stays in service. The LogManager's shutdown hook removes and closes every handler and clears
   * every level, but on Ctrl-C the product still has rooms to close, and logs while it does so.
   */
  @Override
  public void close() {
    Logger.getLogger("").addHandler(this);
  }

  private boolean passesThrottle(LogRecord record) {
    int dropped =
        throttle.admit(
            record.getLevel() + " " + record.getLoggerName(), System.nanoTime() / 1_000_000);
    if (dropped > 0) {
      var notice =
          new LogRecord(
              Level.INFO, "Left out " + dropped + " records, because too many came at once");
      notice.setLoggerName(record.getLoggerName());
      file.ifPresent(log -> log.write(notice));
    }
    return dropped != LogThrottle.DROP;
  }

  private Level ownLevel() {
    return verbose ? Level.FINE : Level.INFO;
  }

  /**
   * Paho, SPI Fly and the JDK use java.util.logging directly. Their warnings are about failures
   * that the product handles or reports in its own words, so they stay off standard error.
   */
  private static boolean isFromSlf4j() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith("org.slf4j.")));
  }
}
