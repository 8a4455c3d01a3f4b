package org.casement.capture.x11;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.xcb.Monitor;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;

/** Captures a monitor or a region, as a part of the root window. */
final class ScreenTarget implements Target {
  private final XConnection x;
  private final Monitors monitors;
  private final String title;
  private final ScreenChoice choice;
  private final SettleDelay settleDelay;
  private final Runnable refresh;
  private boolean isSettling;

  private ScreenTarget(
      XConnection x,
      Monitors monitors,
      String title,
      ScreenChoice choice,
      Rect area,
      Runnable refresh) {
    this.x = x;
    this.monitors = monitors;
    this.title = title;
    this.choice = choice;
    this.refresh = refresh;
    settleDelay = new SettleDelay(area);
    monitors.watch();
  }

  /**
   * Opens a monitor. {@code refresh} is run when the result of {@link #locate} changes without an X
   * event.
   */
  static ScreenTarget monitor(XConnection x, int index, Runnable refresh) throws CaptureException {
    var monitors = new Monitors(x);
    List<Monitor> all = monitors.list();
    if (index >= all.size()) {
      throw new CaptureException(
          "There is no screen:%s; \"casement sources\" lists those there are.".formatted(index));
    }
    Monitor chosen = all.get(index);
    return new ScreenTarget(
        x,
        monitors,
        monitorTitle(index, all.size()),
        new ScreenChoice.WholeMonitor(chosen),
        chosen.area(),
        refresh);
  }

  static ScreenTarget region(XConnection x, Rect region, Runnable refresh) throws CaptureException {
    var monitors = new Monitors(x);
    if (!monitors.screen().contains(region)) {
      throw new CaptureException(
          "The region does not lie inside the screen; choose a smaller one.");
    }
    String title = "Region " + region.width() + "×" + region.height();
    return new ScreenTarget(
        x, monitors, title, ScreenChoice.Region.of(region, monitors.list()), region, refresh);
  }

  static String monitorTitle(int index, int count) {
    return count == 1 ? "Entire screen" : "Screen " + (index + 1);
  }

  @Override
  public int window() {
    return x.root;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String identity() {
    return choice.identity();
  }

  @Override
  public Optional<Rect> locate() {
    Rect found = choice.within(monitors.list());
    Rect area = monitors.screen().contains(found) ? found : Rect.EMPTY;
    long wait = settleDelay.remaining(area, TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    isSettling = wait > 0 && !area.isEmpty();
    if (isSettling) {
      CompletableFuture.delayedExecutor(wait + 1, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(refresh);
    }
    return isSettling || area.isEmpty() ? Optional.empty() : Optional.of(area);
  }

  @Override
  public Optional<String> whyNoPicture() {
    return Optional.of(
        isSettling
            ? "The monitors have changed; the picture goes on in a moment, once the windows are in place."
            : choice.whyAbsent());
  }

  @Override
  public int border() {
    return 0;
  }

  @Override
  public boolean withDrawable(IntPredicate reader) {
    return reader.test(window());
  }
}
