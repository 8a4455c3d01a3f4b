package org.casement.room.api;

/**
 * How much of the network's quality is reported: 0 nothing, 1 the level, 2 the partial levels and
 * the cause too, 3 their metrics too.
 *
 * @param local for this participant, from 1 to 3
 * @param remote for the others, from 0 to 3
 */
public record Verbosity(int local, int remote) {
  public static final Verbosity DEFAULT = new Verbosity(1, 0);

  public Verbosity {
    if (local < 1 || local > 3 || remote < 0 || remote > 3) {
      throw new IllegalArgumentException("Verbosity is 1 to 3 for local, and 0 to 3 for remote.");
    }
  }
}
