package org.casement.workbench.parts;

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
final class PictureCanvas {
  private static final Color LIVE = new Color(0xc5, 0x26, 0x1c);

  final Canvas canvas;

  private final int border;
  private @Nullable Preview shown;
  private @Nullable Image image;

  /** With a border, it is the red one of what goes out. */
  PictureCanvas(Composite parent, int border) {
    this.border = border;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Dispose, event -> replaceImage(null));
  }

  void show(@Nullable Preview next) {
    if (next != null || shown != null) {
      shown = next;
      replaceImage(
          next == null ? null : new Image(canvas.getDisplay(), Pictures.of(next.picture())));
      canvas.redraw();
    }
  }

  /** In points. */
  Point actualSize() {
    int zoom = canvas.getMonitor().getZoom();
    return shown == null
        ? new Point(0, 0)
        : new Point(
            (shown.width() * 100 + zoom - 1) / zoom, (shown.height() * 100 + zoom - 1) / zoom);
  }

  boolean isInSight() {
    return canvas.getParent().isVisible() && !canvas.getShell().getMinimized();
  }

  private void replaceImage(@Nullable Image next) {
    if (image != null) {
      image.dispose();
    }
    image = next;
  }

  /** Where the picture lies, if there is one. */
  Optional<Rectangle> box() {
    if (shown == null) {
      return Optional.empty();
    }
    Rectangle room = canvas.getClientArea();
    double fit =
        Math.min(
            (room.width - 2.0 * border) / shown.width(),
            (room.height - 2.0 * border) / shown.height());
    double scale = Math.max(0, Math.min(fit, 100.0 / canvas.getMonitor().getZoom()));
    int width = (int) (shown.width() * scale);
    int height = (int) (shown.height() * scale);
    return Optional.of(
        new Rectangle((room.width - width) / 2, (room.height - height) / 2, width, height));
  }

  private void paint(GC gc) {
    if (shown == null || image == null) {
      return;
    }
    Rectangle box = box().orElseThrow();
    gc.setBackground(LIVE);
    gc.fillRectangle(
        box.x - border, box.y - border, box.width + 2 * border, box.height + 2 * border);
    gc.setInterpolation(SWT.HIGH);
    draw(gc, image, box);
    Cursor cursor = shown.cursor();
    if (cursor != null) {
      gc.setClipping(box);
      paintCursor(gc, cursor, box, (double) box.width / shown.width());
    }
  }

  private static void paintCursor(GC gc, Cursor cursor, Rectangle box, double scale) {
    Cursor.Shape shape = cursor.shape();
    var pointer = new Image(gc.getDevice(), Pictures.of(shape));
    draw(
        gc,
        pointer,
        new Rectangle(
            box.x + (int) ((cursor.x() - shape.hotX()) * scale),
            box.y + (int) ((cursor.y() - shape.hotY()) * scale),
            (int) Math.ceil(shape.width() * scale),
            (int) Math.ceil(shape.height() * scale)));
    pointer.dispose();
  }

  private static void draw(GC gc, Image source, Rectangle to) {
    Rectangle from = source.getBounds();
    gc.drawImage(source, 0, 0, from.width, from.height, to.x, to.y, to.width, to.height);
  }
}
