package org.casement.signaling;

import java.util.List;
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

  /**
   * Returns the viewer as it is now. Its files change as {@link BrowserModule}s come and go, so
   * take a page and its {@link #policy} from one snapshot.
   *
   * @since 1.2
   */
  default ViewerFiles snapshot() {
    return this;
  }

  /**
   * Returns the name of every file.
   *
   * @since 1.2
   */
  default List<String> names() {
    return List.of();
  }

  /**
   * Returns the Content-Security-Policy for the pages, without {@code frame-ancestors}. If you add
   * that, allow {@code 'self'} for {@code modules.html}.
   *
   * @since 1.2
   */
  default String policy() {
    return "default-src 'none'";
  }

  /** A file's media type and content. The caller must not change the array. */
  record File(String mediaType, byte[] content) {}
}
