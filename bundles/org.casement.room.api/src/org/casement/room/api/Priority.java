package org.casement.room.api;

/** How much a track matters when a link is too thin for all. */
public enum Priority {
  LOW,
  STANDARD,
  HIGH
}
