package org.casement.room.api;

/** What a track carries. */
public enum TrackKind {
  VIDEO,
  AUDIO,
  DATA
}
