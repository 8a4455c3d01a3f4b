package org.casement.room.api;

import java.util.Map;

/**
 * How well a participant's network carries what is asked of it. Only Casement makes these.
 *
 * @param level 5 excellent, 4 good, 3 average, 2 below average, 1 bad, 0 reconnecting
 * @param levels from verbosity 2, all four partial levels, of which {@code level} is the least
 * @param cause from verbosity 2, what holds the level down
 * @param metrics from verbosity 3, for each flow that is in use
 */
public record NetworkQuality(
    int level, Map<Flow, Integer> levels, Cause cause, Map<Flow, Metrics> metrics) {
  public static final int BEST = 5;

  /** What a partial level is about. */
  public enum Flow {
    SEND_AUDIO,
    RECEIVE_AUDIO,
    SEND_VIDEO,
    RECEIVE_VIDEO
  }

  /** What limits a participant. */
  public enum Cause {
    NONE,
    LOSS,
    LATENCY,
    BANDWIDTH,
    /** It cannot encode in time. That is no fault of the network, and lowers no level. */
    PROCESSOR,
    RECONNECTING
  }

  /** How a track is carried at present. */
  public enum Lane {
    EXACT,
    VIDEO,
    SOUND
  }

  /**
   * The last second of a flow. The bitrate is that of all its tracks, and the rest is of the one
   * that sets the level.
   *
   * @param neededKbps what the picture's changes could use; 0 for a still one, and for sound
   * @param lossFraction from 0 to 1
   */
  public record Metrics(
      int kbps,
      int availableKbps,
      int neededKbps,
      int roundTripMillis,
      int jitterMillis,
      double lossFraction,
      int framesPerSecond,
      Route route,
      Lane lane) {
    public Metrics withBitrates(int sent, int available, int needed) {
      return new Metrics(
          sent,
          available,
          needed,
          roundTripMillis,
          jitterMillis,
          lossFraction,
          framesPerSecond,
          route,
          lane);
    }
  }

  public NetworkQuality {
    levels = Map.copyOf(levels);
    metrics = Map.copyOf(metrics);
  }

  /** As much as this verbosity tells, from 1 to 3. */
  public NetworkQuality at(int verbosity) {
    return verbosity >= 3
        ? this
        : new NetworkQuality(
            level,
            verbosity == 2 ? levels : Map.of(),
            verbosity == 2 ? cause : Cause.NONE,
            Map.of());
  }
}
