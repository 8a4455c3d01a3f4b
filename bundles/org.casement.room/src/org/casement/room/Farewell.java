package org.casement.room;

import java.util.Locale;

/** Why a guest is gone. Guests and scripts see the name in lower case. */
public enum Farewell {
  LEFT,
  DENIED,
  LOCKED,
  FULL,
  RENEWED,
  REMOVED,
  LOST,
  FAILED,
  ENDED;

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
