package org.casement.screens;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.Rect;

/**
 * The monitor or region that the user chose, described so that it can be found again after the
 * monitors change.
 */
sealed interface ScreenChoice {
  /** Returns its area among these monitors, or an empty rectangle if it is not there. */
  Rect within(List<Monitor> monitors);

  String identity();

  /** Returns the message for the host while {@link #within} finds nothing. */
  String whyAbsent();

  /** One monitor, which is followed when it is moved. */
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
   * A fixed rectangle, which is valid while it covers the same parts of the same monitors. It does
   * not follow a monitor that moves, because only some desktops move the windows along.
   */
  record Region(Rect area, String identity) implements ScreenChoice {
    static Region of(Rect area, List<Monitor> monitors) {
      Stream<String> covered =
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
          area, covered.sorted().collect(Collectors.joining("; ", text(area) + ": ", "")));
    }

    @Override
    public Rect within(List<Monitor> monitors) {
      return equals(of(area, monitors)) ? area : Rect.EMPTY;
    }

    @Override
    public String whyAbsent() {
      return "The monitors under the shared region have changed, so guests see nothing; put them back, or pick the region again.";
    }

    /**
     * Identities are stored, so they avoid the record's own {@code toString}, which may change with
     * Java's version.
     */
    private static String text(Rect rect) {
      return rect.x() + "," + rect.y() + "," + rect.width() + "," + rect.height();
    }
  }
}
