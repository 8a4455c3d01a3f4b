package org.casement.workbench.widgets;

import java.util.Optional;
import org.casement.capture.Cursor;
import org.casement.picture.Preview;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Shows a picture with its cursor, pixel for pixel where it fits and smaller where it does not. */
public final class PictureCanvas {
  private static final Color LIVE = new Color(0xc5, 0x26, 0x1c);

  public final Canvas canvas;

  private final int border;
  private @Nullable Preview shown;
  private @Nullable Image image;

  /** {@code border} is the width of the red frame that marks an outgoing picture, or 0 for none. */
  public PictureCanvas(Composite parent, int border) {
    this.border = border;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Dispose, event -> replaceImage(null));
  }

  public void show(@Nullable Preview next) {
    if (next != null || shown != null) {
      shown = next;
      replaceImage(next == null ? null : new Image(canvas.getDisplay(), Images.of(next.picture())));
      canvas.redraw();
    }
  }

  /** The size, in SWT's points, at which one picture pixel covers one screen pixel. */
  public Point actualSize() {
    int zoom = canvas.getMonitor().getZoom();
    return shown == null
        ? new Point(0, 0)
        : new Point(
            (shown.width() * 100 + zoom - 1) / zoom, (shown.height() * 100 + zoom - 1) / zoom);
  }

  public boolean isOnScreen() {
    return canvas.getParent().isVisible() && !canvas.getShell().getMinimized();
  }

  private void replaceImage(@Nullable Image next) {
    if (image != null) {
      image.dispose();
    }
    image = next;
  }

  /** The picture's bounds within the canvas, if there is a picture. */
  public Optional<Rectangle> pictureBounds() {
    if (shown == null) {
      return Optional.empty();
    }
    Rectangle area = canvas.getClientArea();
    double fit =
        Math.min(
            (area.width - 2.0 * border) / shown.width(),
            (area.height - 2.0 * border) / shown.height());
    double scale = Math.max(0, Math.min(fit, 100.0 / canvas.getMonitor().getZoom()));
    int width = (int) (shown.width() * scale);
    int height = (int) (shown.height() * scale);
    return Optional.of(
        new Rectangle((area.width - width) / 2, (area.height - height) / 2, width, height));
  }

  private void paint(GC gc) {
    if (shown == null || image == null) {
      return;
    }
    Rectangle bounds = pictureBounds().orElseThrow();
    gc.setBackground(LIVE);
    gc.fillRectangle(
        bounds.x - border,
        bounds.y - border,
        bounds.width + 2 * border,
        bounds.height + 2 * border);
    gc.setInterpolation(SWT.HIGH);
    draw(gc, image, bounds);
    Cursor cursor = shown.cursor();
    if (cursor != null) {
      gc.setClipping(bounds);
      paintCursor(gc, cursor, bounds, (double) bounds.width / shown.width());
    }
  }

  private static void paintCursor(GC gc, Cursor cursor, Rectangle bounds, double scale) {
    Cursor.Shape shape = cursor.shape();
    var pointer = new Image(gc.getDevice(), Images.of(shape));
    draw(
        gc,
        pointer,
        new Rectangle(
            bounds.x + (int) ((cursor.x() - shape.hotX()) * scale),
            bounds.y + (int) ((cursor.y() - shape.hotY()) * scale),
            (int) Math.ceil(shape.width() * scale),
            (int) Math.ceil(shape.height() * scale)));
    pointer.dispose();
  }

  private static void draw(GC gc, Image source, Rectangle to) {
    Rectangle from = source.getBounds();
    gc.drawImage(source, 0, 0, from.width, from.height, to.x, to.y, to.width, to.height);
  }
}
