package org.casement.capture.audio;

import java.util.Locale;

/** What can be removed from the microphone's sound. */
enum Filter {
  ECHO_CANCELLATION,
  NOISE_SUPPRESSION;

  /** The name in commands, events and the stored file. */
  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
