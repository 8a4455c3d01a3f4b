package org.casement.workbench.dialogs;

import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.workbench.capture.Screenshot;
import org.casement.workbench.text.Texts;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Lets the user select a region by dragging. It shows a screenshot rather than a transparent
 * window, so it needs no compositor.
 */
public final class RegionPicker {
  /** How long to wait for the workbench to be minimised. No event reports the end of that. */
  private static final int MINIMISING_MILLIS = 500;

  private static final int MIN_SIDE = 16;
  private static final Color ACCENT = new Color(0x25, 0x63, 0xc9);

  private final Shell overlay;
  private final Screenshot screenshot;
  private final Consumer<String> onPicked;
  private @Nullable Point anchor;
  private Rectangle area = new Rectangle(0, 0, 0, 0);

  private RegionPicker(Shell workbench, Consumer<String> onPicked) {
    this.onPicked = onPicked;
    Display display = workbench.getDisplay();
    screenshot = new Screenshot(display);
    overlay = new Shell(display, SWT.NO_TRIM | SWT.ON_TOP | SWT.DOUBLE_BUFFERED);
    overlay.setText(Texts.get("sources.region.hint"));
    screenshot.cover(overlay);
    overlay.setCursor(display.getSystemCursor(SWT.CURSOR_CROSS));
    overlay.addListener(SWT.Paint, event -> paint(event.gc));
    overlay.addListener(
        SWT.MouseDown, event -> anchor = event.button == 1 ? new Point(event.x, event.y) : null);
    overlay.addListener(SWT.MouseMove, this::dragTo);
    overlay.addListener(SWT.MouseUp, this::finish);
    overlay.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.ESC) {
            overlay.close();
          }
        });
    overlay.addListener(
        SWT.Dispose,
        event -> {
          screenshot.dispose();
          if (!workbench.isDisposed()) {
            workbench.setMinimized(false);
          }
        });
  }

  /** {@code onPicked} gets a source id, unless the user cancels. */
  public static void pick(Shell workbench, Consumer<String> onPicked) {
    workbench.setMinimized(true);
    workbench
        .getDisplay()
        .timerExec(
            MINIMISING_MILLIS,
            () -> {
              if (!workbench.isDisposed()) {
                Shell overlay = new RegionPicker(workbench, onPicked).overlay;
                overlay.open();
                overlay.forceActive();
              }
            });
  }

  private void dragTo(Event to) {
    Point from = anchor;
    if (from != null) {
      area =
          new Rectangle(
                  Math.min(from.x, to.x),
                  Math.min(from.y, to.y),
                  Math.abs(to.x - from.x),
                  Math.abs(to.y - from.y))
              .intersection(overlay.getClientArea());
      overlay.redraw();
    }
  }

  /** A click without a drag cancels, as does any button but the first. */
  private void finish(Event release) {
    dragTo(release);
    Rect region = region();
    String id =
        "region:%s,%s,%s,%s".formatted(region.x(), region.y(), region.width(), region.height());
    overlay.close();
    if (anchor != null && Math.min(area.width, area.height) >= MIN_SIDE) {
      onPicked.accept(id);
    }
  }

  private Rect region() {
    return screenshot.regionAt(area, overlay.getClientArea());
  }

  private void paint(GC gc) {
    Rectangle all = overlay.getClientArea();
    screenshot.draw(gc, all);
    gc.setAlpha(130);
    gc.setBackground(gc.getDevice().getSystemColor(SWT.COLOR_BLACK));
    // Everything is dimmed but the area: above it, below it, and to each side.
    int right = area.x + area.width;
    int bottom = area.y + area.height;
    gc.fillRectangle(0, 0, all.width, area.y);
    gc.fillRectangle(0, bottom, all.width, all.height - bottom);
    gc.fillRectangle(0, area.y, area.x, area.height);
    gc.fillRectangle(right, area.y, all.width - right, area.height);
    gc.setAlpha(255);
    if (!area.isEmpty()) {
      gc.setForeground(ACCENT);
      gc.setLineWidth(2);
      gc.drawRectangle(area);
    }
    String hint = area.isEmpty() ? overlay.getText() : region().width() + " × " + region().height();
    Point size = gc.textExtent(hint);
    Rectangle monitor = overlay.getDisplay().getPrimaryMonitor().getBounds();
    Point corner = overlay.toControl(monitor.x + (monitor.width - size.x) / 2, monitor.y + 32);
    gc.setBackground(ACCENT);
    gc.fillRoundRectangle(corner.x - 16, corner.y - 10, size.x + 32, size.y + 20, 12, 12);
    gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
    gc.drawText(hint, corner.x, corner.y, true);
  }
}
