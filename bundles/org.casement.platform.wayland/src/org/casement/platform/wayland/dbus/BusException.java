package org.casement.platform.wayland.dbus;

/** A connection or a call has failed. The message is the bus's own, and not a whole sentence. */
public final class BusException extends Exception {
  private static final long serialVersionUID = 1;

  public BusException(String message) {
    super(message);
  }
}
