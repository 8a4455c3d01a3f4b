package org.casement.capture.x11;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.screens.Monitor;
import org.casement.screens.ScreenSource;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;

/** Captures a monitor or a region, as a part of the root window. */
final class ScreenTarget {
  private final Monitors monitors;
  private final ScreenSource source;
  private final Runnable refresh;

  private ScreenTarget(Monitors monitors, ScreenSource source, Runnable refresh) {
    this.monitors = monitors;
    this.source = source;
    this.refresh = refresh;
    monitors.watch();
  }

  /**
   * Opens a monitor. {@code refresh} is run when the result of {@link #locate} changes without an X
   * event.
   */
  static ScreenTarget monitor(XConnection x, int index, Runnable refresh) throws CaptureException {
    var monitors = new Monitors(x);
    return new ScreenTarget(monitors, ScreenSource.monitor(index, list(monitors)), refresh);
  }

  static ScreenTarget region(XConnection x, Rect region, Runnable refresh) throws CaptureException {
    var monitors = new Monitors(x);
    return new ScreenTarget(
        monitors, ScreenSource.region(region, list(monitors), monitors.screen()), refresh);
  }

  static List<Monitor> list(Monitors monitors) {
    return monitors.list().stream()
        .map(it -> new Monitor(it.name(), it.identity(), it.area()))
        .toList();
  }

  String title() {
    return source.title();
  }

  String identity() {
    return source.identity();
  }

  /** Returns the shared part of the screen, or empty while it is not there. */
  Optional<Rect> locate() {
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    Optional<Rect> area = source.locate(list(monitors), monitors.screen(), now);
    long wait = source.settlingMillis();
    if (wait > 0) {
      CompletableFuture.delayedExecutor(wait + 1, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(refresh);
    }
    return area;
  }

  Optional<String> whyNoPicture() {
    return Optional.of(source.whyNoPicture());
  }
}
