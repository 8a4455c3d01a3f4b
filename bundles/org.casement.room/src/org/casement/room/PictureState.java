package org.casement.room;

/** The state of a track. */
public enum PictureState {
  LIVE,
  /** It is paused or muted. */
  PAUSED,
  /** The source has nothing to show for now, as a minimised window. */
  HIDDEN,
  /** The source is gone, and no other has been picked. */
  ENDED
}
