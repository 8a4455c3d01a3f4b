package org.casement.storage;

import java.nio.file.Path;
import java.util.Optional;

/** This process's log in the data folder. */
public final class LogFile {
  private LogFile() {}

  /** The file that this process writes to, or empty if it could not open one. */
  public static Optional<Path> current() {
    return Optional.empty();
  }
}
