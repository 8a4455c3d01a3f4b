package org.casement.room.model;

/**
 * How guests are admitted. A guest who has only the short link always needs the host's approval.
 */
public enum Admission {
  /** The host decides on each guest. */
  ASK,
  /** The full link is enough. */
  LINK
}
