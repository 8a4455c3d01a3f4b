package org.casement.signaling;

import java.util.Optional;

/** The service through which a backend gets the browser viewer to serve. Thread-safe. */
public interface ViewerFiles {
  /** The file of this exact name, such as {@code index.html}. Names have no folders. */
  Optional<File> find(String name);

  /** A file's content, which must not be changed. */
  record File(String mediaType, byte[] content) {}
}
