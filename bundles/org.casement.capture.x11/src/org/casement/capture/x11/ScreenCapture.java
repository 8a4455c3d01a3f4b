package org.casement.capture.x11;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.xcb.XConnection;

/**
 * An open monitor or region. It keeps a copy of the target's pixels, and fetches only the parts
 * that were drawn on.
 */
final class ScreenCapture implements Capture {
  private static final int ATTEMPTS = 3;

  private final XConnection x;
  private final ScreenTarget target;
  private final EventWatcher watcher;
  private final RefreshRequest refresh;
  private final PixelReader reader;
  private final SourceInfo info;
  private final DamageReader damage;
  private volatile Rect view;
  private int[] pixels = {};

  /** The capture owns the connection and the watcher, and closes them. */
  ScreenCapture(
      String id,
      XConnection x,
      ScreenTarget target,
      PixelFormat format,
      EventWatcher watcher,
      RefreshRequest refresh) {
    this.x = x;
    this.refresh = refresh;
    // The watcher gets the same events, but only those on this connection are ordered with its
    // reads.
    x.selectEvents(x.root, EventWatcher.STRUCTURE_EVENTS);
    this.target = target;
    this.watcher = watcher;
    damage = new DamageReader(x);
    reader = new PixelReader(x, format);
    view = target.locate().orElse(Rect.EMPTY);
    info =
        new SourceInfo(
            id, target.title(), view.width(), view.height(), format.isExact(), target.identity());
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Place> place() {
    return Optional.of(new Place(Place.SCREEN, view));
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    boolean whole = refresh.take();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++, whole = true) {
      // The damage is emptied before reading, so that whatever is drawn meanwhile is reported
      // again.
      List<Rect> drawn = damage.take(watcher.damage(), view);
      whole |= takeEvents();
      if (whole) {
        relocate();
      }
      if (view.isEmpty()) {
        return Optional.empty();
      }
      List<Rect> parts = whole ? List.of(new Rect(0, 0, view.width(), view.height())) : drawn;
      if (reader.read(x.root, view, parts, pixels) && isStillInView()) {
        return Optional.of(new Frame(view.width(), view.height(), pixels, parts));
      }
    }
    refresh.run();
    return Optional.empty();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return view.isEmpty() ? target.whyNoPicture() : Optional.empty();
  }

  @Override
  public void close() {
    watcher.close();
    reader.close();
    x.close();
  }

  private void relocate() throws CaptureException {
    new Desktop(x).requireAlive();
    view = target.locate().orElse(Rect.EMPTY);
    Rect area = view;
    watcher.setView(
        pixel ->
            Optional.of(pixel).filter(area::contains).map(it -> it.shifted(-area.x(), -area.y())));
    if (pixels.length != view.area()) {
      pixels = new int[(int) view.area()];
    }
  }

  /**
   * Returns false if the target moved or vanished during the read, so that the pixels may not be
   * its own.
   */
  private boolean isStillInView() {
    if (!takeEvents()) {
      return true;
    }
    refresh.run();
    return target.locate().filter(area -> area.contains(view)).isPresent();
  }

  /**
   * Discards the queued events. Returns whether there were any, which means that the target or the
   * monitors have changed, or that a request has failed.
   */
  private boolean takeEvents() {
    boolean any = false;
    while (x.nextEvent() != XConnection.NO_EVENT) {
      any = true;
    }
    return any;
  }
}
