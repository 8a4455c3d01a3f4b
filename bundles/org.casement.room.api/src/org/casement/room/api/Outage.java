package org.casement.room.api;

/** Says which of a reconnecting participant's connections are interrupted. */
public enum Outage {
  NONE,
  /** Pictures and audio continue, but commands and messages cannot get through. */
  SIGNALING,
  /** Media to or from the host has stopped. */
  MEDIA,
  BOTH;

  /**
   * Returns the outage for these two flags, each of which is true if that connection is
   * interrupted.
   */
  public static Outage of(boolean signaling, boolean media) {
    return values()[(signaling ? 1 : 0) + (media ? 2 : 0)];
  }
}
