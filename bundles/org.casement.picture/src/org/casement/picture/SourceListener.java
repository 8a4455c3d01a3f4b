package org.casement.picture;

import java.util.Optional;

/**
 * Is notified of a source's status, on the thread that captures the source. Its methods must not
 * block.
 */
public interface SourceListener {
  /** What the source delivers at present. */
  enum Status {
    PICTURE,
    ALL_BLACK,
    NOTHING
  }

  /**
   * Called when the status or its reason changes. {@code reason} is the source's own explanation of
   * why it has no picture, if it gives one.
   */
  void statusChanged(Status status, Optional<String> reason);

  /** The source is gone and has been closed. The reason is a sentence for the host. */
  void ended(String reason);
}
