package org.casement.platform.windows.capture;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinBase.FILETIME;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.WinUser;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Bitmap;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.casement.screens.FrameBuffer;
import org.casement.screens.FrameBuffer.Rows;

/**
 * Captures a window's client area. It asks the compositor for the window's own pixels. Where that
 * gives nothing, it copies from the window's device context and blacks out what others cover.
 */
final class WindowTarget implements Target {
  private static final int PW_RENDERFULLCONTENT = 2;
  private static final int WM_NULL = 0;

  private final Window window;
  private final String identity;
  private final int thread;
  private final Bitmap printed;
  private final Bitmap copied;
  private final CoveredParts covered;
  private Rect size = Rect.EMPTY;

  WindowTarget(Window window) throws CaptureException {
    this.window = window;
    thread = window.thread();
    // This also refuses the desktop's own window, which shows all others.
    if (window.ancestry().isEmpty()) {
      throw new CaptureException(
          "There is no window:%s; \"casement sources\" lists those there are."
              .formatted(window.id()));
    }
    identity = identityOf(window);
    covered = new CoveredParts(windowsAbove());
    printed = new Bitmap();
    copied = new Bitmap();
  }

  /** Handles are reused, above all after a restart, so this adds when the program was started. */
  static String identityOf(Window window) {
    int process = window.process();
    var started = new FILETIME();
    WinNT.HANDLE handle =
        Kernel32.INSTANCE.OpenProcess(WinNT.PROCESS_QUERY_LIMITED_INFORMATION, false, process);
    if (handle != null) {
      Kernel32.INSTANCE.GetProcessTimes(
          handle, started, new FILETIME(), new FILETIME(), new FILETIME());
      Kernel32.INSTANCE.CloseHandle(handle);
    }
    return "%x of %x since %x%08x"
        .formatted(window.id(), process, started.dwHighDateTime, started.dwLowDateTime);
  }

  @Override
  public String title() {
    return window.title();
  }

  @Override
  public String identity() {
    return identity;
  }

  @Override
  public View locate() throws CaptureException {
    Rect client =
        window
            .info()
            .filter(info -> window.thread() == thread)
            .orElseThrow(
                () -> new CaptureException("The shared window was closed; pick another source."))
            .client();
    Rect shown = window.isShowing() ? client : Rect.EMPTY;
    size = new Rect(0, 0, shown.width(), shown.height());
    return new View(new Place(window.id(), size), shown);
  }

  @Override
  public boolean read(FrameBuffer buffer) {
    Optional<Window.Info> own = Dpi.asSeenBy(window, window::info);
    Rect drawn = own.map(Window.Info::client).orElse(Rect.EMPTY);
    Rect now = window.info().map(Window.Info::client).orElse(Rect.EMPTY);
    // A change of size must not pass for scaling, which would move things out from under masks.
    if (own.isEmpty() || drawn.isEmpty() || !now.shifted(-now.x(), -now.y()).equals(size)) {
      return false;
    }
    buffer.resize(size.width(), size.height());
    Optional<Rows> rows = print(own.get());
    rows.ifPresent(pixels -> buffer.update(WindowPixels.stretched(pixels, drawn, size), size));
    return (rows.isPresent() || copy(drawn, buffer)) && window.isShowing();
  }

  @Override
  public void close() {
    printed.close();
    copied.close();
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
  private boolean copy(Rect drawn, FrameBuffer buffer) {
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
      buffer.update(covered.blackOut(WindowPixels.stretched(copied.rows(), drawn, size)), size);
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
