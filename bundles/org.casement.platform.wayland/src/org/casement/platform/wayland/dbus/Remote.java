package org.casement.platform.wayland.dbus;

/** One interface of an object on the bus, and the name of the program that has it. */
public record Remote(String name, String path, String interfaceName) {
  /** The bus itself. */
  public static final Remote BUS =
      new Remote("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus");

  public Remote withInterface(String other) {
    return new Remote(name, path, other);
  }
}
