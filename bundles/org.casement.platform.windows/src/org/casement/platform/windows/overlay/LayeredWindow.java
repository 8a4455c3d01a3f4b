package org.casement.platform.windows.overlay;

import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.POINT;
import com.sun.jna.platform.win32.WinUser;
import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.Overlay;
import org.casement.platform.windows.win32.MessageThread;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.Window;

/** An overlay in a layered window, which lets clicks through and is not in the taskbar. */
final class LayeredWindow implements Overlay {
  private static final int STYLE =
      WinUser.WS_EX_LAYERED
          | WinUser.WS_EX_TRANSPARENT
          | Window.Info.EX_NOACTIVATE
          | Window.Info.EX_TOOLWINDOW
          | Window.Info.EX_TOPMOST;
  private static final int IN_PLACE =
      WinUser.SWP_NOMOVE | WinUser.SWP_NOSIZE | WinUser.SWP_NOACTIVATE;
  private static final HWND TOPMOST = new HWND(new Pointer(-1));
  private static final HWND NOT_TOPMOST = new HWND(new Pointer(-2));

  private final MessageThread thread = new MessageThread("casement-overlay", message -> {});
  private final Window window;
  private final Canvas canvas;

  LayeredWindow() throws CaptureException {
    Optional<Window> created =
        thread.call(
            () ->
                Window.of(
                    User32.INSTANCE.CreateWindowEx(
                        STYLE,
                        "STATIC",
                        "",
                        WinUser.WS_POPUP,
                        0,
                        0,
                        1,
                        1,
                        null,
                        null,
                        null,
                        null)));
    if (created.isEmpty()) {
      thread.close();
      throw new CaptureException(
          "Windows gives Casement no window to draw in; close some programs.");
    }
    window = created.get();
    canvas = thread.call(Canvas::new);
  }

  @Override
  public int widthOf(String text) {
    return thread.call(() -> canvas.boxOf(new Label(text, 0, 0, 0)).width());
  }

  @Override
  public void draw(List<Line> lines, List<Label> labels) {
    thread.run(
        () -> {
          Rect screen = Monitors.virtualScreen();
          Rect area = canvas.draw(lines, labels, new Rect(0, 0, screen.width(), screen.height()));
          if (!area.isEmpty()) {
            present(area.shifted(screen.x(), screen.y()));
          }
          User32.INSTANCE.ShowWindow(
              window.handle(), area.isEmpty() ? WinUser.SW_HIDE : WinUser.SW_SHOWNA);
        });
  }

  @Override
  public void stackAbove(long below) {
    thread.run(
        () -> {
          if (below == Place.SCREEN) {
            stackBelow(TOPMOST);
          } else {
            stackOn(new Window(below).root());
          }
        });
  }

  /** Some versions refuse this for a window that is drawn as this one is, so it draws first. */
  @Override
  public boolean excludeFromCapture() {
    return thread.call(
        () -> {
          var dot = new Line(List.of(0, 0), 1, 0);
          present(canvas.draw(List.of(dot), List.of(), new Rect(0, 0, 1, 1)));
          return window.excludeFromCapture();
        });
  }

  @Override
  public void close() {
    try {
      thread.run(
          () -> {
            User32.INSTANCE.DestroyWindow(window.handle());
            canvas.close();
          });
    } finally {
      thread.close();
    }
  }

  private void present(Rect area) {
    var blend = new WinUser.BLENDFUNCTION();
    blend.SourceConstantAlpha = (byte) 0xff;
    blend.AlphaFormat = WinUser.AC_SRC_ALPHA;
    User32.INSTANCE.UpdateLayeredWindow(
        window.handle(),
        null,
        new POINT(area.x(), area.y()),
        new WinUser.SIZE(area.width(), area.height()),
        canvas.context(),
        new POINT(0, 0),
        0,
        blend,
        WinUser.ULW_ALPHA);
  }

  /** Windows can only put a window below another, and it then joins that one's layer. */
  private void stackOn(Window target) {
    Optional<Window> next = target.related(WinUser.GW_HWNDPREV);
    boolean topmost = isTopmost(target);
    if (next.equals(Optional.of(window)) && isTopmost(window) == topmost) {
      return;
    }
    if (next.isPresent() && isTopmost(next.get()) == topmost) {
      stackBelow(next.get().handle());
      return;
    }
    stackBelow(TOPMOST);
    if (!topmost) {
      stackBelow(NOT_TOPMOST);
    }
  }

  private void stackBelow(HWND other) {
    User32.INSTANCE.SetWindowPos(window.handle(), other, 0, 0, 0, 0, IN_PLACE);
  }

  private static boolean isTopmost(Window window) {
    return window.info().filter(info -> info.hasExtended(Window.Info.EX_TOPMOST)).isPresent();
  }
}
