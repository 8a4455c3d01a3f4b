package org.casement.room.api;

import java.util.Objects;

/**
 * How a subscriber's downlink is shared among video tracks. Sound is served first in every mode.
 *
 * @param maxKbps a cap on all that this participant receives, or 0 for none
 */
public record BandwidthProfile(Mode mode, int maxKbps) {
  public static final BandwidthProfile DEFAULT = new BandwidthProfile(Mode.COLLABORATION, 0);

  /** In each, the lowest priority is switched off first. */
  public enum Mode {
    /** Equal shares, whatever the priority. */
    GRID,
    /** Larger shares for higher priorities, which give way so that the others stay visible. */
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
