package org.casement.room.api;

import java.util.Map;

/**
 * A report of how well a participant's network carries its tracks. Plug-ins read these, and do not
 * create them. How much is filled in depends on the {@link Verbosity}.
 *
 * @param level 5 excellent, 4 good, 3 average, 2 below average, 1 bad, 0 reconnecting
 * @param levels from verbosity 2, the level of each of the four flows. {@code level} is the lowest
 *     of them
 * @param cause from verbosity 2, what limits the level
 * @param metrics from verbosity 3, the measurements of each flow that is in use
 */
public record NetworkQuality(
    int level, Map<Flow, Integer> levels, Cause cause, Map<Flow, Metrics> metrics) {
  /** The highest level. */
  public static final int BEST = 5;

  /** One kind of media in one direction. */
  public enum Flow {
    SEND_AUDIO,
    RECEIVE_AUDIO,
    SEND_VIDEO,
    RECEIVE_VIDEO
  }

  /** What limits a participant's quality. */
  public enum Cause {
    NONE,
    LOSS,
    LATENCY,
    BANDWIDTH,
    /**
     * The publisher cannot encode fast enough. This is not the network's fault, so it lowers no
     * level.
     */
    PROCESSOR,
    RECONNECTING
  }

  /** How a track's media is encoded at present. */
  public enum Lane {
    /** Lossless updates of a picture, sent as reliable messages. */
    EXACT,
    /** Lossy video. */
    VIDEO,
    SOUND
  }

  /**
   * A flow's measurements over the last second. {@code kbps} is the sum over all the flow's tracks;
   * the other figures are those of the track that determines the level.
   *
   * @param availableKbps the bandwidth estimate
   * @param neededKbps the bitrate that the picture's changes could use; 0 for a still picture, and
   *     for audio
   * @param lossFraction packet loss, from 0 to 1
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
    /**
     * Returns a copy with other values for {@code kbps}, {@code availableKbps} and {@code
     * neededKbps}.
     */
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

  /** Returns this report reduced to what a verbosity from 1 to 3 includes. */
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
