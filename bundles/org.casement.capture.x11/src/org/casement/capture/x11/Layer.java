package org.casement.capture.x11;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Composite;
import org.casement.capture.x11.Native.Damage;
import org.casement.screens.windows.Director;
import org.casement.xcb.Core;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * One window's own pixels. Composite redirects the window to a pixmap, so that windows covering it
 * are left out.
 *
 * <p>That pixmap starts as a copy of the screen, with other programs' windows in it. So the parts
 * in doubt are left empty, and the window is asked to draw them again.
 */
final class Layer implements AutoCloseable {
  private static final int UPDATE_AUTOMATICALLY = 0;
  private static final int OPAQUE = 0xff000000;

  private final XConnection x;
  private final Windows windows;
  private final Outlines outlines;
  private final int window;
  private final DamageReader damageReader;
  private final PixelFormat format;
  private final PixelReader reader;
  private final boolean isPicked;
  private final int damage;
  private final int border;
  private Rect view = Rect.EMPTY;
  private int[] pixels = {};
  private boolean stale = true;
  private boolean rereads;
  private boolean isRecent;

  /**
   * Redirects the window.
   *
   * @param isPicked whether the user has picked this very window, and so has seen it drawn. Only
   *     its covered parts are then in doubt, until it gets another pixmap
   */
  Layer(Desktop desktop, int window, DamageReader damageReader, boolean isPicked)
      throws CaptureException {
    x = desktop.x();
    this.window = window;
    this.damageReader = damageReader;
    this.isPicked = isPicked;
    windows = new Windows(x);
    outlines = new Outlines(x);
    format = desktop.format(window);
    border = desktop.inside(window).orElseThrow(Director::windowClosed).x();
    if (!x.succeeds(
        Composite.xcb_composite_redirect_window_checked(x.handle, window, UPDATE_AUTOMATICALLY))) {
      throw Director.windowClosed();
    }
    reader = new PixelReader(x, format);
    damage = x.newId();
    Damage.xcb_damage_create(x.handle, damage, window, EventWatcher.REPORT_NON_EMPTY);
  }

  /**
   * Has a picked window read in full, in case its driver reports no damage. After a new pixmap, the
   * window has until the next call to paint it.
   */
  void refresh() {
    rereads = isPicked && !isRecent;
    isRecent = false;
  }

  /** Starts afresh. A window gets a new pixmap whenever it is resized or shown. */
  void invalidate() {
    stale = true;
  }

  /** Forgets the pixels too, for a popup that may come back with something else in it. */
  void clear() {
    Arrays.fill(pixels, 0);
    invalidate();
  }

  /** Returns a part of the window, or empty if it has changed its size or gone meanwhile. */
  Optional<Frame> read(Rect wanted) {
    boolean afresh = stale || !wanted.equals(view);
    boolean isFirst = isPicked && view.isEmpty();
    boolean whole = isFirst || (rereads && !afresh);
    isRecent |= afresh;
    stale = false;
    rereads = false;
    resize(wanted);
    var all = new Rect(0, 0, view.width(), view.height());
    // The damage is emptied before reading, so that whatever is drawn meanwhile is reported again.
    // A new pixmap counts as damage too, although nobody has drawn on it.
    List<Rect> drawn = damageReader.takeExactly(damage, view);
    List<Rect> parts;
    if (whole) {
      parts = List.of(all);
    } else if (afresh || drawn.isEmpty()) {
      parts = List.of();
    } else {
      parts = isPicked ? DamageReader.few(drawn) : withinShape(drawn);
    }
    if (!parts.isEmpty() && !fetch(parts)) {
      invalidate();
      return Optional.empty();
    }
    if (!isPicked && !format.hasAlpha()) {
      parts.forEach(part -> change(part, pixel -> pixel | OPAQUE));
    }
    if (afresh) {
      expose(window, isFirst ? blackOutCovered() : view);
      x.sync();
    }
    return Optional.of(
        new Frame(
            all.width(), all.height(), pixels, afresh ? List.of(all) : DamageReader.few(parts)));
  }

  @Override
  public void close() {
    reader.close();
    Composite.xcb_composite_unredirect_window(x.handle, window, UPDATE_AUTOMATICALLY);
    Damage.xcb_damage_destroy(x.handle, damage);
  }

  /** Outside a shaped window, the pixmap keeps what lay beneath it. */
  private List<Rect> withinShape(List<Rect> parts) {
    List<Rect> shape = outlines.shapeOf(window, view);
    return parts.stream()
        .flatMap(part -> shape.stream().map(part::intersection))
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** Returns the bounding box of the covered parts, in the window's coordinates. */
  private Rect blackOutCovered() {
    List<Rect> covered = outlines.above(window, view);
    covered.forEach(part -> change(part, pixel -> 0));
    return covered.stream().reduce(Rect.EMPTY, Rect::span).shifted(view.x(), view.y());
  }

  /** Asks a window and those inside it to draw a part of it again. */
  private void expose(int target, Rect part) {
    if (!part.isEmpty()) {
      Core.xcb_clear_area(x.handle, 1, target, part.x(), part.y(), part.width(), part.height());
      for (int child : windows.children(target)) {
        windows
            .areaIn(target, child)
            .ifPresent(at -> expose(child, part.intersection(at).shifted(-at.x(), -at.y())));
      }
    }
  }

  private boolean fetch(List<Rect> parts) {
    int pixmap = x.newId();
    Composite.xcb_composite_name_window_pixmap(x.handle, window, pixmap);
    boolean read = reader.read(pixmap, view.shifted(border, border), parts, pixels);
    Core.xcb_free_pixmap(x.handle, pixmap);
    return read;
  }

  /** Keeps what fits, so that the window does not flash until it has repainted. */
  private void resize(Rect wanted) {
    if (wanted.width() != view.width() || wanted.height() != view.height()) {
      int[] resized = new int[(int) wanted.area()];
      int width = Math.min(view.width(), wanted.width());
      for (int y = 0; y < Math.min(view.height(), wanted.height()); y++) {
        System.arraycopy(pixels, y * view.width(), resized, y * wanted.width(), width);
      }
      pixels = resized;
    }
    view = wanted;
  }

  private void change(Rect part, IntUnaryOperator operator) {
    for (int y = part.y(); y < part.bottom(); y++) {
      for (int at = y * view.width() + part.x(), end = at + part.width(); at < end; at++) {
        pixels[at] = operator.applyAsInt(pixels[at]);
      }
    }
  }
}
