package org.casement.capture.x11;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Composite;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * Captures one window. Composite redirects it to a pixmap of its own, so that windows covering it
 * are left out.
 */
final class WindowTarget implements Target {
  private static final int UPDATE_AUTOMATICALLY = 0;

  private final Desktop desktop;
  private final XConnection x;
  private final int window;
  private final String identity;
  private int border;

  WindowTarget(Desktop desktop, int window) throws CaptureException {
    this.desktop = desktop;
    this.window = window;
    x = desktop.x();
    x.requireExtension("Composite");
    x.reply(Composite.xcb_composite_query_version(x.handle, 0, 4));
    if (!x.succeeds(
        Composite.xcb_composite_redirect_window_checked(x.handle, window, UPDATE_AUTOMATICALLY))) {
      throw new CaptureException(
          "There is no window:%s; \"casement sources\" lists those there are."
              .formatted(Integer.toUnsignedString(window)));
    }
    identity = desktop.identity(window);
  }

  static CaptureException closed() {
    return new CaptureException("The shared window was closed; pick another source.");
  }

  @Override
  public int window() {
    return window;
  }

  @Override
  public String title() {
    return desktop.title(window);
  }

  @Override
  public String identity() {
    return identity;
  }

  @Override
  public Optional<Rect> locate() throws CaptureException {
    if (!desktop.identity(window).equals(identity)) {
      throw closed();
    }
    Rect inside = desktop.inside(window).orElseThrow(WindowTarget::closed);
    border = inside.x();
    return desktop.isVisible(window)
        ? Optional.of(inside.shifted(-border, -border))
        : Optional.empty();
  }

  @Override
  public int border() {
    return border;
  }

  /** The window gets a new pixmap whenever it is resized or shown, so none is kept. */
  @Override
  public boolean withDrawable(IntPredicate reader) {
    int pixmap = x.newId();
    Composite.xcb_composite_name_window_pixmap(x.handle, window, pixmap);
    boolean read = reader.test(pixmap);
    Core.xcb_free_pixmap(x.handle, pixmap);
    return read;
  }
}
