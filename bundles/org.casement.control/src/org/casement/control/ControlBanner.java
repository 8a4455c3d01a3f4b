package org.casement.control;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.Overlay;
import org.casement.platform.OverlayProvider;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowSystem;

/** A red banner on the presenter's screen, which shows while a guest has control. */
final class ControlBanner implements AutoCloseable {
  private static final int RED = 0xc5261c;
  private static final int HEIGHT = 26;
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Overlay overlay;
  private final WindowLayout layout;
  private long shownAt = System.nanoTime() - REDRAW_NANOS;

  private ControlBanner(Overlay overlay, WindowLayout layout) {
    this.overlay = overlay;
    this.layout = layout;
  }

  /** Returns empty on a desktop on which no program can draw, such as Wayland's. */
  static Optional<ControlBanner> open(
      Optional<OverlayProvider> overlays, Optional<WindowSystem> windows) throws CaptureException {
    if (overlays.isEmpty() || windows.isEmpty()) {
      return Optional.empty();
    }
    Overlay overlay = overlays.get().open();
    try {
      return Optional.of(new ControlBanner(overlay, windows.get().open()));
    } catch (CaptureException | RuntimeException e) {
      overlay.close();
      throw e;
    }
  }

  /**
   * Draws and raises the banner, at most twice a second. It lies over a shared window's title bar,
   * or at the top of a shared part of the screen.
   */
  void show(String text, Place place) {
    if (System.nanoTime() - shownAt >= REDRAW_NANOS) {
      shownAt = System.nanoTime();
      Rect area = layout.onScreen(place).orElse(Rect.EMPTY);
      int width = overlay.widthOf(text);
      var wanted =
          new Rect(
              area.x() + (area.width() - width) / 2,
              area.y() - (place.isScreen() ? 0 : HEIGHT),
              width,
              HEIGHT);
      Rect at = onMonitor(wanted, area, layout.monitors());
      overlay.draw(List.of(), List.of(new Overlay.Label(text, at.x(), at.y(), RED)));
      overlay.stackAbove(Place.SCREEN);
    }
  }

  /** Moves the banner onto the monitor that shows most of the picture. */
  static Rect onMonitor(Rect banner, Rect picture, List<WindowLayout.Monitor> monitors) {
    Rect monitor =
        monitors.stream()
            .map(WindowLayout.Monitor::area)
            .reduce(
                (best, next) ->
                    next.intersection(picture).area() > best.intersection(picture).area()
                        ? next
                        : best)
            .orElse(banner);
    return new Rect(
        Math.max(monitor.x(), Math.min(banner.x(), monitor.right() - banner.width())),
        Math.max(monitor.y(), Math.min(banner.y(), monitor.bottom() - banner.height())),
        banner.width(),
        banner.height());
  }

  @Override
  public void close() {
    overlay.close();
    layout.close();
  }
}
