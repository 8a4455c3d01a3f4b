package org.casement.storage;

/** A stored file cannot be used. The message is one sentence that names the file and the cure. */
public final class StorageException extends Exception {
  private static final long serialVersionUID = 1;

  StorageException(String message) {
    super(message);
  }

  StorageException(String message, Throwable cause) {
    super(message, cause);
  }
}
