package org.casement.capture.x11;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.casement.xcb.Monitor;

/** The part of the desktop that the user chose, in terms that outlast a change of the monitors. */
sealed interface ScreenChoice {
  /** Where it is among these monitors, or an empty rectangle while it is not there. */
  Rect within(List<Monitor> monitors);

  String identity();

  /** For the host, while it is not there. */
  String whyAbsent();

  /** One monitor, wherever it is put. */
  record WholeMonitor(Monitor chosen) implements ScreenChoice {
    @Override
    public Rect within(List<Monitor> monitors) {
      return monitors.stream()
          .filter(monitor -> monitor.identity().equals(identity()))
          .findFirst()
          .map(Monitor::area)
          .orElse(Rect.EMPTY);
    }

    @Override
    public String identity() {
      return chosen.identity();
    }

    @Override
    public String whyAbsent() {
      return "The shared monitor (%s) is off, unplugged or replaced, so guests see nothing; bring it back, or pick another source."
          .formatted(chosen.name());
    }
  }

  /**
   * A rectangle, for as long as the same parts of the same monitors lie under it. It does not
   * follow a monitor that moves, because only some desktops move the windows along.
   */
  record Region(Rect area, String identity) implements ScreenChoice {
    static Region of(Rect area, List<Monitor> monitors) {
      Stream<String> under =
          monitors.stream()
              .filter(monitor -> monitor.area().intersects(area))
              .map(
                  monitor ->
                      "%s at %s,%s shows %s"
                          .formatted(
                              monitor.identity(),
                              monitor.area().x(),
                              monitor.area().y(),
                              text(monitor.area().intersection(area))));
      return new Region(
          area, under.sorted().collect(Collectors.joining("; ", text(area) + ": ", "")));
    }

    @Override
    public Rect within(List<Monitor> monitors) {
      return equals(of(area, monitors)) ? area : Rect.EMPTY;
    }

    @Override
    public String whyAbsent() {
      return "The monitors under the shared region have changed, so guests see nothing; put them back, or pick the region again.";
    }

    /** A record's own text may change with Java's version, and identities are stored. */
    private static String text(Rect rect) {
      return rect.x() + "," + rect.y() + "," + rect.width() + "," + rect.height();
    }
  }
}
