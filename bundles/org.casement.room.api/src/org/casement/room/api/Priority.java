package org.casement.room.api;

/** A track's priority when there is too little bandwidth for all. See {@link BandwidthProfile}. */
public enum Priority {
  LOW,
  STANDARD,
  HIGH
}
