package org.casement.platform.windows.capture;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.concurrent.Threads;
import org.casement.platform.windows.duplication.DxgiOutputs;
import org.casement.platform.windows.win32.Bitmap;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.Session;
import org.casement.screens.FrameBuffer;
import org.casement.screens.Monitor;
import org.casement.screens.ScreenSource;

/**
 * Captures a monitor or a region. It is followed in desktop coordinates, so a region stays where it
 * is when another monitor is plugged in to its left.
 */
final class ScreenTarget implements Target {
  /** The way out for a user whose graphics driver misbehaves. */
  private static final boolean GDI_ONLY = Boolean.getBoolean("casement.gdi");

  private final ScreenSource source;
  private final Bitmap bitmap = new Bitmap();
  private final ScreenReader reader =
      new ScreenReader(
          part -> bitmap.copy(null, part) ? Optional.of(bitmap.rows()) : Optional.empty(),
          new DxgiOutputs(),
          task -> Threads.start("casement-duplication", task));
  private List<Monitor> monitors = List.of();
  private Rect area = Rect.EMPTY;

  ScreenTarget(ScreenSource source) {
    this.source = source;
  }

  @Override
  public String title() {
    return source.title();
  }

  @Override
  public String identity() {
    return source.identity();
  }

  @Override
  public View locate() {
    List<Monitor> before = monitors;
    monitors = Monitors.list();
    Rect screen = Monitors.virtualScreen();
    area = source.locate(monitors, screen, Session.now()).orElse(Rect.EMPTY);
    if (area.isEmpty() || !monitors.equals(before)) {
      reader.close();
    }
    Rect onScreen = area.isEmpty() ? area : area.shifted(-screen.x(), -screen.y());
    return new View(new Place(Place.SCREEN, onScreen), area);
  }

  @Override
  public boolean read(FrameBuffer buffer) {
    Rect within =
        monitors.stream()
            .map(Monitor::area)
            .filter(monitor -> !GDI_ONLY && monitor.contains(area))
            .findFirst()
            .orElse(Rect.EMPTY);
    return reader.read(area, within, buffer, Session.now()) && Monitors.list().equals(monitors);
  }

  @Override
  public Optional<String> whyNoPicture() {
    return Optional.of(source.whyNoPicture());
  }

  @Override
  public Optional<Boolean> hasChanged() {
    return reader.reportsChanges()
        ? Optional.of(reader.hasChanged(Session.now()))
        : Optional.empty();
  }

  @Override
  public void close() {
    reader.close();
    bitmap.close();
  }
}
