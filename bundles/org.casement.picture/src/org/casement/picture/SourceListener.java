package org.casement.picture;

import java.util.Optional;

/** Hears how a source is doing, from the thread that captures it. It returns at once. */
public interface SourceListener {
  /** What the source gives at present. */
  enum Sight {
    PICTURE,
    ALL_BLACK,
    NOTHING
  }

  /** {@code reason} is the source's own sentence on why it gives nothing, if it has one. */
  void sightChanged(Sight sight, Optional<String> reason);

  /** The source is gone and has been closed. The reason is a sentence for the host. */
  void ended(String reason);
}
