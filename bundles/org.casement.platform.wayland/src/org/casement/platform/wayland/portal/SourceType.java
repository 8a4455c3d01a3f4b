package org.casement.platform.wayland.portal;

/** What the user is asked to pick. */
public enum SourceType {
  MONITOR(1, "a screen"),
  WINDOW(2, "a single window"),
  VIRTUAL(4, "a virtual monitor");

  /** For messages. */
  public final String noun;

  final int bit;

  SourceType(int bit, String noun) {
    this.bit = bit;
    this.noun = noun;
  }
}
