package org.casement.room.api;

/**
 * Sets how much detail {@link NetworkQuality} reports have: 0 means no reports, 1 gives the level,
 * 2 adds each flow's level and the cause, and 3 adds the metrics.
 *
 * @param local for the local participant, from 1 to 3
 * @param remote for the other participants, from 0 to 3
 */
public record Verbosity(int local, int remote) {
  public static final Verbosity DEFAULT = new Verbosity(1, 0);

  public Verbosity {
    if (local < 1 || local > 3 || remote < 0 || remote > 3) {
      throw new IllegalArgumentException("Verbosity is 1 to 3 for local, and 0 to 3 for remote.");
    }
  }
}
