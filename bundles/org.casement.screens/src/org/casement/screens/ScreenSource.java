package org.casement.screens;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;

/** A shared monitor or region, which is followed while the monitors change. */
public final class ScreenSource {
  private final String title;
  private final ScreenChoice choice;
  private final SettleDelay settleDelay;
  private long settlingMillis;

  private ScreenSource(String title, ScreenChoice choice, Rect area) {
    this.title = title;
    this.choice = choice;
    settleDelay = new SettleDelay(area);
  }

  public static List<SourceInfo> list(List<Monitor> monitors, boolean exact) {
    return IntStream.range(0, monitors.size())
        .mapToObj(
            i ->
                new SourceInfo(
                    "screen:" + i,
                    monitorTitle(i, monitors.size()),
                    monitors.get(i).area().width(),
                    monitors.get(i).area().height(),
                    exact,
                    monitors.get(i).identity()))
        .toList();
  }

  public static ScreenSource monitor(int index, List<Monitor> monitors) throws CaptureException {
    if (index >= monitors.size()) {
      throw new CaptureException(
          "There is no screen:%s; \"casement sources\" lists those there are.".formatted(index));
    }
    Monitor chosen = monitors.get(index);
    return new ScreenSource(
        monitorTitle(index, monitors.size()), new ScreenChoice.WholeMonitor(chosen), chosen.area());
  }

  /** {@code screen} is the area that can be read, in the same coordinates as the others. */
  public static ScreenSource region(Rect region, List<Monitor> monitors, Rect screen)
      throws CaptureException {
    if (!screen.contains(region)) {
      throw new CaptureException(
          "The region does not lie inside the screen; choose a smaller one.");
    }
    String title = "Region " + region.width() + "×" + region.height();
    return new ScreenSource(title, ScreenChoice.Region.of(region, monitors), region);
  }

  public String title() {
    return title;
  }

  /** See {@link SourceInfo#identity}. */
  public String identity() {
    return choice.identity();
  }

  /** Returns the area to read, or empty while there is none. {@code now} is in milliseconds. */
  public Optional<Rect> locate(List<Monitor> monitors, Rect screen, long now) {
    Rect found = choice.within(monitors);
    Rect area = screen.contains(found) ? found : Rect.EMPTY;
    long wait = settleDelay.remaining(area, now);
    settlingMillis = area.isEmpty() ? 0 : wait;
    return wait > 0 || area.isEmpty() ? Optional.empty() : Optional.of(area);
  }

  /** Returns how long after the last {@link #locate} the picture resumes by itself, or 0. */
  public long settlingMillis() {
    return settlingMillis;
  }

  /** Explains why {@link #locate} last returned nothing. */
  public String whyNoPicture() {
    return settlingMillis > 0
        ? "The monitors have changed; the picture goes on in a moment, once the windows are in place."
        : choice.whyAbsent();
  }

  private static String monitorTitle(int index, int count) {
    return count == 1 ? "Entire screen" : "Screen " + (index + 1);
  }
}
