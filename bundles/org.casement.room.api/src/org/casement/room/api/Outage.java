package org.casement.room.api;

/** What a participant has lost for now. */
public enum Outage {
  NONE,
  /** Pictures and sound run on, but nothing can be changed or said. */
  SIGNALING,
  /** What comes from the host or goes to it has stopped. */
  MEDIA,
  BOTH;

  public static Outage of(boolean signaling, boolean media) {
    return values()[(signaling ? 1 : 0) + (media ? 2 : 0)];
  }
}
