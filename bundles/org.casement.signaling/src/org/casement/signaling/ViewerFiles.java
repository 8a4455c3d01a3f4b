package org.casement.signaling;

import java.util.Optional;

/**
 * Provides the browser viewer's files to a backend that serves them. Casement registers this
 * service. It is thread-safe.
 */
public interface ViewerFiles {
  /**
   * Returns the file with exactly this name, such as {@code index.html}. Names contain no folders.
   */
  Optional<File> find(String name);

  /** A file's media type and content. The caller must not change the array. */
  record File(String mediaType, byte[] content) {}
}
