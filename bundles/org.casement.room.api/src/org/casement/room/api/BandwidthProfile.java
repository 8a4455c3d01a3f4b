package org.casement.room.api;

import java.util.Objects;

/**
 * Says how a subscriber's downlink bandwidth is divided among video tracks. Audio is served first
 * in every mode.
 *
 * @param maxKbps a cap on all that this participant receives, or 0 for none
 */
public record BandwidthProfile(Mode mode, int maxKbps) {
  public static final BandwidthProfile DEFAULT = new BandwidthProfile(Mode.COLLABORATION, 0);

  /**
   * The policy for dividing the bandwidth. If there is too little, every mode switches off the
   * track with the lowest priority first.
   */
  public enum Mode {
    /** All tracks get equal shares, whatever their priority. */
    GRID,
    /**
     * Higher priorities get larger shares, but yield bandwidth to keep the other tracks visible.
     */
    COLLABORATION,
    /** The highest priority takes all that it can use. */
    PRESENTATION
  }

  public BandwidthProfile {
    Objects.requireNonNull(mode);
    if (maxKbps < 0) {
      throw new IllegalArgumentException("A cap cannot be negative.");
    }
  }
}
