package org.casement.room.api;

/** A track that a participant has published, whether or not anyone subscribes to it. */
public interface Publication {
  /** Returns the track's id, which is unique in the room. */
  String id();

  String name();

  TrackKind kind();

  /** Returns the priority that the publisher has set. */
  Priority priority();

  /** Returns false while the track is paused or muted. Nothing is sent then. */
  boolean isEnabled();
}
