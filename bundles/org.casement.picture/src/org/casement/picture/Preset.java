package org.casement.picture;

import java.util.Arrays;
import java.util.Optional;

/** What the host would rather give up when the link cannot carry everything. */
public enum Preset {
  AUTOMATIC("automatic"),
  /** Never uses video, so frames are skipped instead. */
  SHARP_TEXT("sharp-text"),
  /** Uses video for any sustained change that is not a move. */
  SMOOTH_MOTION("smooth-motion"),
  /** Automatic, within 15 frames and 1.5 Mbit a second. */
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
