package org.casement.room.model;

/** Whether a track is delivering media, and if not, why. */
public enum TrackState {
  LIVE,
  /** The publisher has paused or muted it. */
  PAUSED,
  /** The source has nothing to show for now, such as a minimised window. */
  HIDDEN,
  /** The source is gone, and no other has been picked. */
  ENDED
}
