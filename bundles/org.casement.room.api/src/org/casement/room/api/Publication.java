package org.casement.room.api;

/** A track that a participant offers. */
public interface Publication {
  /** Unique in the room. */
  String id();

  String name();

  TrackKind kind();

  /** As the publisher has set it. */
  Priority priority();

  /** False while it is paused or muted. Nothing is sent then. */
  boolean isEnabled();
}
