package org.casement.platform.wayland.portal;

import java.time.Duration;
import java.util.Map;
import org.casement.capture.CaptureException;
import org.casement.platform.wayland.dbus.Bus;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;

/**
 * What this desktop's portal can do. The portal is one program, and each desktop has a backend for
 * it, which may lack any part.
 *
 * @param version of the ScreenCast interface
 * @param sourceTypes a sum of {@link SourceType#bit}s
 * @param devices a sum of the kinds of device that RemoteDesktop offers; 0 if it is missing
 * @param hasClipboard whether it has the Clipboard interface, which came with version 1.18
 */
public record Portal(
    int version, int sourceTypes, int cursorModes, int devices, boolean hasClipboard) {
  static final String NAME = "org.freedesktop.portal.Desktop";
  static final int CURSOR_EMBEDDED = 2;
  static final int CURSOR_METADATA = 4;
  static final int KEYBOARD_AND_POINTER = 1 | 2;

  private static final int FIRST_VERSION_WITH_TOKENS = 4;
  private static final Duration TIMEOUT = Duration.ofSeconds(4);

  /** Returns whether this process runs in a Wayland session. */
  public static boolean isWayland() {
    return "wayland".equals(System.getenv("XDG_SESSION_TYPE"))
        || !System.getenv().getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  /** The portal picks its backend by this name, and does not tell which one it has picked. */
  static boolean isDesktop(String name) {
    return System.getenv().getOrDefault("XDG_CURRENT_DESKTOP", "").contains(name);
  }

  /** Returns one of the portal's interfaces, such as {@code ScreenCast}. */
  public static Remote remote(String interfaceName) {
    return new Remote(
        NAME, "/org/freedesktop/portal/desktop", "org.freedesktop.portal." + interfaceName);
  }

  /**
   * Asks the portal, without disturbing the user.
   *
   * @throws CaptureException if it cannot share anything
   */
  public static Portal query() throws CaptureException {
    try (Bus bus = Bus.open(TIMEOUT)) {
      Map<?, ?> screenCast = bus.properties(ScreenCast.INTERFACE);
      if (number(screenCast, "AvailableSourceTypes") == 0) {
        throw new BusException("it offers no screens");
      }
      return new Portal(
          number(screenCast, "version"),
          number(screenCast, "AvailableSourceTypes"),
          number(screenCast, "AvailableCursorModes"),
          number(bus, RemoteDesktop.INTERFACE, "AvailableDeviceTypes"),
          number(bus, BusSelection.PORTAL, "version") > 0);
    } catch (BusException e) {
      throw new CaptureException(
          "Under Wayland, sharing needs the desktop portal's ScreenCast (%s); install xdg-desktop-portal with your desktop's backend for it, and log in again."
              .formatted(e.getMessage()),
          e);
    }
  }

  public boolean offers(SourceType type) {
    return lists(type) || hides(type);
  }

  /** Returns the types to ask for, so that the dialog has this one. */
  int typesFor(SourceType type) {
    return hides(type) ? type.bit | SourceType.MONITOR.bit : type.bit;
  }

  /** Returns whether a stream can tell where the pointer is, rather than draw it. */
  public boolean reportsPointer() {
    return (cursorModes & CURSOR_METADATA) != 0;
  }

  public boolean offersControl() {
    return hasKeyboardAndPointer(devices);
  }

  /** Before GNOME's portal had a clipboard, Mutter had one for GNOME's own remote desktop. */
  public boolean offersClipboard() {
    return hasClipboard || isDesktop("GNOME");
  }

  static boolean hasKeyboardAndPointer(int devices) {
    return (devices & KEYBOARD_AND_POINTER) == KEYBOARD_AND_POINTER;
  }

  boolean hasRestoreTokens() {
    return version >= FIRST_VERSION_WITH_TOKENS;
  }

  static int number(Map<?, ?> values, String key) {
    return values.get(key) instanceof Integer number ? number : 0;
  }

  private boolean lists(SourceType type) {
    return (sourceTypes & type.bit) != 0;
  }

  /**
   * GNOME 42 and 43 leave virtual monitors out of their list, and offer them only beside real ones.
   */
  private boolean hides(SourceType type) {
    return type == SourceType.VIRTUAL && !lists(type) && hasRestoreTokens() && isDesktop("GNOME");
  }

  private static int number(Bus bus, Remote optional, String key) {
    try {
      return number(bus.properties(optional), key);
    } catch (BusException missing) {
      return 0;
    }
  }
}
