package org.casement.capture.audio.device;

import java.util.Locale;

/** The two kinds of device. */
public enum Direction {
  MICROPHONE,
  SPEAKER;

  /** The name in commands, events and the stored file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
