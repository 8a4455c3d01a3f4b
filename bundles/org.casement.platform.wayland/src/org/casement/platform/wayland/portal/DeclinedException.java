package org.casement.platform.wayland.portal;

/** The user has cancelled the portal's dialog, or the session has ended before the answer. */
public final class DeclinedException extends Exception {
  private static final long serialVersionUID = 1;

  DeclinedException() {}
}
