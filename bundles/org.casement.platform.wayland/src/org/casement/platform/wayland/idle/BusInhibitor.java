package org.casement.platform.wayland.idle;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.IdleInhibitor;
import org.casement.platform.wayland.dbus.Bus;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;
import org.casement.platform.wayland.portal.Portal;
import org.osgi.service.component.annotations.Component;

/**
 * Asks the desktop over D-Bus not to go idle. It applies under X11 too, where GNOME's and KDE's
 * lockers ignore the X server's timer. Each of these services ends an inhibition when the
 * connection that asked for it closes.
 */
@Component
public final class BusInhibitor implements IdleInhibitor {
  /** One way to ask. */
  private record Method(Remote remote, String signature, List<Object> arguments) {}

  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final String APPLICATION = "Casement";
  private static final String REASON = "Sharing the screen";
  private static final int IDLE = 8;

  private static final Method PORTAL =
      new Method(Portal.remote("Inhibit"), "sua{sv}", List.of("", IDLE, Map.of("reason", REASON)));

  private static final List<Method> DIRECT =
      List.of(
          new Method(
              named("org.gnome.SessionManager"), "susu", List.of(APPLICATION, 0, REASON, IDLE)),
          new Method(named("org.freedesktop.ScreenSaver"), "ss", List.of(APPLICATION, REASON)));

  @Override
  public boolean appliesHere() {
    return Bus.address(System.getenv()).isPresent();
  }

  @Override
  public Optional<String> whyUnavailable() {
    // Under X11, a desktop with none of these services relies on the X server's timer.
    if (!Portal.isWayland()) {
      return Optional.empty();
    }
    try (Bus bus = Bus.open(TIMEOUT)) {
      if (DIRECT.stream().noneMatch(method -> isRunning(bus, method))) {
        bus.properties(PORTAL.remote);
      }
      return Optional.empty();
    } catch (BusException e) {
      return Optional.of(unavailable(e));
    }
  }

  /**
   * The portal comes last, because it reports success even if its backend has nobody to tell. It is
   * the only way out of a sandbox.
   */
  @Override
  public Inhibition inhibit() throws CaptureException {
    try {
      Bus bus = Bus.open(TIMEOUT);
      try {
        if (DIRECT.stream().noneMatch(method -> isRunning(bus, method) && accepts(bus, method))
            && (Portal.isWayland() || isRunning(bus, PORTAL))) {
          call(bus, PORTAL);
        }
        return bus::close;
      } catch (BusException e) {
        bus.close();
        throw e;
      }
    } catch (BusException e) {
      throw new CaptureException(unavailable(e), e);
    }
  }

  /** Calling a service that is only installed would start another desktop's screen saver. */
  private static boolean isRunning(Bus bus, Method method) {
    try {
      return bus.call(Remote.BUS, "NameHasOwner", "s", method.remote.name()).contains(true);
    } catch (BusException e) {
      return false;
    }
  }

  private static boolean accepts(Bus bus, Method method) {
    try {
      call(bus, method);
      return true;
    } catch (BusException e) {
      return false;
    }
  }

  private static void call(Bus bus, Method method) throws BusException {
    bus.call(method.remote, "Inhibit", method.signature, method.arguments.toArray());
  }

  private static Remote named(String name) {
    return new Remote(name, "/" + name.replace('.', '/'), name);
  }

  private static String unavailable(BusException cause) {
    return "Neither this desktop nor its portal can hold off the screen saver (%s); turn it off while you share."
        .formatted(cause.getMessage());
  }
}
