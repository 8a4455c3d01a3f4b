package org.casement.storage;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stored file cannot be used. The message is one sentence that names the file and the cure. */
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
    var made =
        new StorageException(
            file + " is damaged (" + why + "); mend it, or move it away to start anew.");
    made.damage = why;
    return made;
  }

  /** What is wrong with the content, unless the cause is another. */
  Optional<String> damage() {
    return Optional.ofNullable(damage);
  }
}
