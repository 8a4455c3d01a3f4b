package org.casement.picture;

/** Hears how a source is doing, from the thread that captures it. It returns at once. */
public interface SourceListener {
  /** What the source gives at present. */
  enum Sight {
    PICTURE,
    ALL_BLACK,
    NOTHING
  }

  void sightChanged(Sight sight);

  /** The source is gone and has been closed. The reason is a sentence for the host. */
  void ended(String reason);
}
