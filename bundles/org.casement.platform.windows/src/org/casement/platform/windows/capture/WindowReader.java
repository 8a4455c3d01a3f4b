package org.casement.platform.windows.capture;

import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinUser;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Bitmap;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.casement.screens.FrameBuffer;
import org.casement.screens.FrameBuffer.Rows;

/**
 * Reads a window's client area. It asks the compositor for the window's own pixels. Where that
 * gives nothing, it copies from the window's device context and blacks out what others cover.
 */
final class WindowReader implements AutoCloseable {
  private static final int PW_RENDERFULLCONTENT = 2;
  private static final int WM_NULL = 0;

  final FrameBuffer buffer = new FrameBuffer();

  private final Window window;
  private final boolean isPopup;
  private final Bitmap printed = new Bitmap();
  private final Bitmap copied = new Bitmap();
  private final CoveredParts covered;
  private Rect size = Rect.EMPTY;

  /** A window that is {@code isNew} may still have the pixels of what lay beneath it. */
  WindowReader(Window window, boolean isNew, boolean isPopup) {
    this.window = window;
    this.isPopup = isPopup;
    covered = new CoveredParts(isNew ? Set.of(Rect.EMPTY) : windowsAbove());
  }

  /** Updates the buffer. Returns false if that failed, or the window no longer has this size. */
  boolean read(Rect expected) {
    size = new Rect(0, 0, expected.width(), expected.height());
    Optional<Window.Info> own = Dpi.asSeenBy(window, window::info);
    Rect drawn = own.map(Window.Info::client).orElse(Rect.EMPTY);
    Rect now = window.info().map(Window.Info::client).orElse(Rect.EMPTY);
    // A change of size must not pass for scaling, which would move things out from under masks.
    if (own.isEmpty() || drawn.isEmpty() || !now.shifted(-now.x(), -now.y()).equals(size)) {
      return false;
    }
    buffer.resize(size.width(), size.height());
    Optional<Rows> rows = print(own.get());
    if (rows.isPresent()) {
      boolean blends =
          own.get().hasExtended(WinUser.WS_EX_LAYERED) && WindowPixels.hasAlpha(rows.get(), drawn);
      update(WindowPixels.stretched(rows.get(), drawn, size), blends);
    }
    return (rows.isPresent() || copy(drawn)) && window.isShowing();
  }

  @Override
  public void close() {
    printed.close();
    copied.close();
  }

  private void update(Rows rows, boolean blends) {
    buffer.update(isPopup && !blends ? WindowPixels.opaque(rows) : rows, size);
  }

  /** PrintWindow would wait for a program that hangs, and may succeed without drawing. */
  private Optional<Rows> print(Window.Info info) {
    Rect bounds = info.bounds();
    if (User.DLL.IsHungAppWindow(window.handle())
        || !bounds.contains(info.client())
        || !printed.resize(bounds.width(), bounds.height())) {
      return Optional.empty();
    }
    printed.fill(0);
    if (!User32.INSTANCE.PrintWindow(window.handle(), printed.context(), PW_RENDERFULLCONTENT)) {
      return Optional.empty();
    }
    Rows client =
        printed.rows().from(info.client().x() - bounds.x(), info.client().y() - bounds.y());
    return Optional.of(client).filter(rows -> !WindowPixels.isBlack(rows, info.client()));
  }

  /** The picture stays as it is while the windows above are in motion. */
  private boolean copy(Rect drawn) {
    if (!isSettled()) {
      return true;
    }
    var client = new Rect(0, 0, drawn.width(), drawn.height());
    // What GDI clips away would keep the pixels of an earlier frame.
    copied.fill(0);
    if (!Dpi.asSeenBy(window, () -> copied.copy(window.handle(), client))) {
      return false;
    }
    if (isSettled()) {
      update(covered.blackOut(WindowPixels.stretched(copied.rows(), drawn, size)), false);
    }
    return true;
  }

  private boolean isSettled() {
    return covered.isSettled(
        windowsAbove(), Session.now(), () -> window.ask(WM_NULL, 0).isPresent());
  }

  /** Leaves out Casement's own overlays, which would black out all that a mark encloses. */
  private Set<Rect> windowsAbove() {
    Window root = window.root();
    Rect client = window.info().map(Window.Info::client).orElse(Rect.EMPTY);
    Set<Rect> above = new HashSet<>();
    for (Window other : Window.topLevels().stream().takeWhile(it -> !it.equals(root)).toList()) {
      other
          .info()
          .filter(info -> !(info.hasExtended(WinUser.WS_EX_TRANSPARENT) && other.isOurs()))
          .filter(info -> !other.isCloaked())
          .ifPresent(info -> above.add(info.bounds().shifted(-client.x(), -client.y())));
    }
    return above;
  }
}
