package org.casement.storage;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stored file cannot be used. The message is one sentence that names the file and says what to
 * do.
 */
public final class StorageException extends Exception {
  private static final long serialVersionUID = 1;

  private @Nullable String damage;

  StorageException(String message) {
    super(message);
  }

  StorageException(String message, Throwable cause) {
    super(message, cause);
  }

  static StorageException ofDamage(Path file, String why) {
    var exception =
        new StorageException(
            file + " is damaged (" + why + "); repair it, or move it away to start afresh.");
    exception.damage = why;
    return exception;
  }

  /**
   * What is wrong with the file's content. It is empty if the cause is something else, such as
   * permissions.
   */
  Optional<String> damage() {
    return Optional.ofNullable(damage);
  }
}
