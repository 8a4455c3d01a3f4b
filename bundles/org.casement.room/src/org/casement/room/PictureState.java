package org.casement.room;

import java.util.Locale;

/** What guests are being shown. They see the name in lower case. */
public enum PictureState {
  LIVE,
  /** The host has paused. */
  PAUSED,
  /** The source has nothing to show for now, as a minimised window. */
  HIDDEN,
  /** The source is gone, and the host has not picked another. */
  ENDED;

  String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
