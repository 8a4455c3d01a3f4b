package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.capture.x11.Native.Damage;
import org.casement.capture.x11.Native.Fixes;
import org.casement.xcb.XConnection;

/**
 * An open X11 source. It keeps a copy of the target's pixels, and fetches only the parts that were
 * drawn on.
 */
final class X11Capture implements Capture {
  private static final int MAX_PARTS = 32;
  private static final int ATTEMPTS = 3;

  private final XConnection x;
  private final Target target;
  private final EventWatcher watcher;
  private final RefreshRequest refresh;
  private final PixelReader reader;
  private final SourceInfo info;
  private final int region;
  private volatile Rect view;
  private int[] pixels = {};

  /** The capture owns the connection and the watcher, and closes them. */
  X11Capture(
      String id,
      XConnection x,
      Target target,
      PixelFormat format,
      EventWatcher watcher,
      RefreshRequest refresh)
      throws CaptureException {
    this.x = x;
    this.refresh = refresh;
    // The watcher gets the same events, but only those on this connection are ordered with its
    // reads.
    x.selectEvents(target.window(), EventWatcher.STRUCTURE_EVENTS);
    this.target = target;
    this.watcher = watcher;
    x.reply(Damage.xcb_damage_query_version(x.handle, 1, 1));
    x.reply(Fixes.xcb_xfixes_query_version(x.handle, 4, 0));
    region = x.newId();
    Fixes.xcb_xfixes_create_region(x.handle, region, 0, 0);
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
    return Optional.of(new Place(target.window() == x.root ? Place.SCREEN : target.window(), view));
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    boolean whole = refresh.take();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++, whole = true) {
      // The damage is emptied before reading, so that whatever is drawn meanwhile is reported
      // again.
      List<Rect> drawn = takeDamage();
      whole |= takeEvents();
      if (whole) {
        relocate();
      }
      if (view.isEmpty()) {
        return Optional.empty();
      }
      List<Rect> parts = whole ? List.of(new Rect(0, 0, view.width(), view.height())) : drawn;
      Rect inDrawable = view.shifted(target.border(), target.border());
      if (target.withDrawable(drawable -> reader.read(drawable, inDrawable, parts, pixels))
          && isStillInView()) {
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
    if (!x.isAlive()) {
      throw new CaptureException("The display has gone away; start sharing again once it is back.");
    }
    view = target.locate().orElse(Rect.EMPTY);
    watcher.setView(view);
    if (pixels.length != view.area()) {
      pixels = new int[(int) view.area()];
    }
  }

  /**
   * Returns false if the target moved or vanished during the read, so that the pixels may not be
   * its own.
   */
  private boolean isStillInView() throws CaptureException {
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

  /** Empties the Damage object, and returns what was drawn inside the view. */
  private List<Rect> takeDamage() {
    Damage.xcb_damage_subtract(x.handle, watcher.damage(), 0, region);
    return x.reply(Fixes.xcb_xfixes_fetch_region(x.handle, region))
        .map(reply -> damageIn(reply, view))
        .orElse(List.of());
  }

  /**
   * Reads the reply to XFixesFetchRegion, and returns its parts in the view, relative to the view.
   */
  static List<Rect> damageIn(ByteBuffer reply, Rect view) {
    List<Rect> parts = new ArrayList<>();
    for (int at = 32; at < reply.limit(); at += 8) {
      Rect part = XConnection.rectAt(reply, at).intersection(view);
      if (!part.isEmpty()) {
        parts.add(part.shifted(-view.x(), -view.y()));
      }
    }
    return parts.size() <= MAX_PARTS
        ? parts
        : List.of(parts.stream().reduce(Rect.EMPTY, Rect::span));
  }
}
