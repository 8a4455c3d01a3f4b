package org.casement.picture;

import java.util.Arrays;
import java.util.Optional;

/** The user's choice between sharpness and smoothness, for when the link cannot carry both. */
public enum Preset {
  AUTOMATIC("automatic"),
  /** Never uses video, so frames are skipped instead. */
  SHARP_TEXT("sharp-text"),
  /** Uses video for any sustained change that is not a move. */
  SMOOTH_MOTION("smooth-motion"),
  /** As {@link #AUTOMATIC}, limited to 15 frames per second and 1.5 Mbit/s. */
  LOW_BANDWIDTH("low-bandwidth");

  private final String id;

  Preset(String id) {
    this.id = id;
  }

  /** The name in settings and on the command line. */
  public String id() {
    return id;
  }

  public static Optional<Preset> withId(String id) {
    return Arrays.stream(values()).filter(preset -> preset.id.equals(id)).findFirst();
  }
}
