package org.casement.workbench.capture;

import static org.casement.workbench.capture.SwtInternals.handleOf;

import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/**
 * Asks Windows where things are, in pixels. SWT's own answers are in points, whose size differs
 * from one monitor to the next.
 */
public final class WindowsPlaces {
  private static final int SM_XVIRTUALSCREEN = 76;
  private static final int SM_YVIRTUALSCREEN = 77;
  private static final int SM_CXVIRTUALSCREEN = 78;
  private static final int SM_CYVIRTUALSCREEN = 79;
  private static final int SWP_NOZORDER_NOACTIVATE = 0x14;

  private WindowsPlaces() {}

  public static boolean applyHere() {
    return SWT.getPlatform().equals("win32");
  }

  /**
   * Makes SWT follow each monitor's own scale, and not round it. Only then is a monitor's zoom the
   * number of pixels to 100 points. Call this before the display is created.
   */
  public static void scaleForEachMonitor() {
    System.setProperty("swt.autoScale.updateOnRuntime", "true");
    System.setProperty("swt.autoScale", "exact");
  }

  /** Where a control lies in the client area of its shell. */
  static Place of(Control control) {
    try {
      long shell = handleOf(control.getShell());
      Class<?> type = SwtInternals.type("win32.RECT");
      Object area = type.getConstructor().newInstance();
      call("GetWindowRect", handleOf(control), area);
      call("MapWindowPoints", 0L, shell, area, 2);
      return new Place(
          shell,
          Rect.between(
              type.getField("left").getInt(area),
              type.getField("top").getInt(area),
              type.getField("right").getInt(area),
              type.getField("bottom").getInt(area)));
    } catch (ReflectiveOperationException e) {
      throw lacking(e);
    }
  }

  /** All monitors together. The primary one starts at 0,0, so this may start below that. */
  static Rect virtualScreen() {
    return new Rect(
        metric(SM_XVIRTUALSCREEN),
        metric(SM_YVIRTUALSCREEN),
        metric(SM_CXVIRTUALSCREEN),
        metric(SM_CYVIRTUALSCREEN));
  }

  static void move(Shell shell, Rect to) {
    try {
      // The first move may change the shell's scale, at which SWT resizes it.
      for (int i = 0; i < 2; i++) {
        long window = handleOf(shell);
        call(
            "SetWindowPos",
            window,
            0L,
            to.x(),
            to.y(),
            to.width(),
            to.height(),
            SWP_NOZORDER_NOACTIVATE);
      }
    } catch (ReflectiveOperationException e) {
      throw lacking(e);
    }
  }

  private static int metric(int index) {
    try {
      return (int) call("GetSystemMetrics", index);
    } catch (ReflectiveOperationException e) {
      throw lacking(e);
    }
  }

  private static Object call(String function, Object... arguments)
      throws ReflectiveOperationException {
    return SwtInternals.call("win32.OS", function, arguments);
  }

  private static LinkageError lacking(ReflectiveOperationException cause) {
    return new LinkageError("This SWT lacks a function of Windows.", cause);
  }
}
