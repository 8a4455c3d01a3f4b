package org.casement.platform.wayland.portal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.CaptureException;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;

/**
 * A session that uses the mouse and keyboard. Each call waits for its reply, because the portal
 * handles calls on several threads and might reorder them. Any thread may close it.
 */
public final class RemoteDesktop implements AutoCloseable {
  /**
   * The user's answer.
   *
   * @param allowed whether they have allowed both mouse and keyboard
   * @param monitors those on which the pointer can be placed
   */
  public record Answer(boolean allowed, List<StreamInfo> monitors) {}

  static final Remote INTERFACE = Portal.remote("RemoteDesktop");

  /** As far as a real wheel scrolls under libinput. */
  private static final double PIXELS_PER_STEP = 15;

  private final PortalSession session = new PortalSession(INTERFACE);
  private final Portal portal;
  private volatile boolean clipboardAllowed;

  public RemoteDesktop(Portal portal) throws BusException {
    this.portal = portal;
  }

  /** Asks the user, and waits for the answer. The streams are never opened, and so cost nothing. */
  public Answer start() throws BusException, DeclinedException {
    session.select(INTERFACE, "SelectDevices", Map.of("types", Portal.KEYBOARD_AND_POINTER));
    session.select(
        ScreenCast.INTERFACE,
        "SelectSources",
        Map.of("types", SourceType.MONITOR.bit, "multiple", true));
    if (portal.hasClipboard()) {
      // It cannot be asked for later, when the presenter may allow it.
      session.bus.call(BusSelection.PORTAL, "RequestClipboard", "oa{sv}", session.path, Map.of());
    }
    Map<?, ?> results = session.start();
    clipboardAllowed = Boolean.TRUE.equals(results.get("clipboard_enabled"));
    return new Answer(
        Portal.hasKeyboardAndPointer(Portal.number(results, "devices")), StreamInfo.allIn(results));
  }

  /**
   * Call this only after the user has allowed control, if the portal {@link
   * Portal#offersClipboard}.
   */
  public Selection openClipboard() throws BusException, CaptureException {
    if (!portal.hasClipboard()) {
      return BusSelection.ofMutter();
    } else if (!clipboardAllowed) {
      throw new CaptureException(
          "The clipboard was not allowed in the desktop's dialog, so it is not shared.");
    }
    return BusSelection.of(session);
  }

  /** Places the pointer. The portal refuses a position beyond the stream's logical size. */
  public void moveTo(StreamInfo monitor, double x, double y) throws BusException {
    session.call("NotifyPointerMotionAbsolute", "udd", monitor.node(), x, y);
  }

  /** Moves the pointer by logical pixels, with no acceleration. */
  public void moveBy(double dx, double dy) throws BusException {
    session.call("NotifyPointerMotion", "dd", dx, dy);
  }

  /** Presses or releases the button with this evdev code. */
  public void button(int code, boolean down) throws BusException {
    session.call("NotifyPointerButton", "iu", code, down ? 1 : 0);
  }

  /** Turns the wheel. Positive steps go down or right. */
  public void wheel(boolean sideways, int steps) throws BusException {
    if (Portal.isDesktop("KDE")) {
      // KDE's portal scrolls one pixel for each step, and counts smooth scrolling upwards.
      double pixels = PIXELS_PER_STEP * steps;
      session.call("NotifyPointerAxis", "dd", sideways ? pixels : 0.0, sideways ? 0.0 : -pixels);
    } else {
      session.call("NotifyPointerAxisDiscrete", "ui", sideways ? 1 : 0, steps);
    }
  }

  /** Presses or releases the key that has this keysym, with Shift or AltGr if it needs them. */
  public void key(int keysym, boolean down) throws BusException {
    session.call("NotifyKeyboardKeysym", "iu", keysym, down ? 1 : 0);
  }

  /** Completes once either side has closed the session. What depends on it must not block. */
  public CompletableFuture<?> ended() {
    return session.ended();
  }

  @Override
  public void close() {
    session.close();
  }
}
