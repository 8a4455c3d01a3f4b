package org.casement.room;

/** Who gets in. A guest with only the short link is always asked about. */
public enum Admission {
  /** The host decides on each guest. */
  ASK,
  /** The full link is enough. */
  LINK
}
