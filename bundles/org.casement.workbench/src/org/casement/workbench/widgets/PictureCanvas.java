package org.casement.workbench.widgets;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.Preview;
import org.casement.picture.ScaledCopy;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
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

  /** One for each zoom, because SWT may ask for the image at 100% as well as at the monitor's. */
  private final Map<Integer, ScaledCopy> copies = new HashMap<>();

  private @Nullable Preview shown;
  private @Nullable Image image;
  private Point imageSize = new Point(0, 0);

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
      replaceImage(null);
      if (next == null) {
        copies.clear();
      }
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
    int width = (int) Math.round(shown.width() * scale);
    int height = (int) Math.round(shown.height() * scale);
    return Optional.of(
        new Rectangle((area.width - width) / 2, (area.height - height) / 2, width, height));
  }

  private void paint(GC gc) {
    if (shown == null) {
      return;
    }
    Rectangle bounds = pictureBounds().orElseThrow();
    if (bounds.isEmpty()) {
      return;
    }
    gc.setBackground(LIVE);
    gc.fillRectangle(
        bounds.x - border,
        bounds.y - border,
        bounds.width + 2 * border,
        bounds.height + 2 * border);
    gc.drawImage(
        imageOf(shown.picture(), new Point(bounds.width, bounds.height)), bounds.x, bounds.y);
    Cursor cursor = shown.cursor();
    if (cursor != null) {
      gc.setInterpolation(SWT.HIGH);
      gc.setClipping(bounds);
      paintCursor(gc, cursor, bounds, (double) bounds.width / shown.width());
    }
  }

  /** The image has one pixel for each of the screen's, so that SWT never scales it. */
  private Image imageOf(Frame picture, Point size) {
    Image current = image;
    if (current == null || !size.equals(imageSize)) {
      ImageDataProvider zoomed = zoom -> pixelsOf(picture, size, zoom);
      current = new Image(canvas.getDisplay(), zoomed);
      replaceImage(current);
      imageSize = size;
    }
    return current;
  }

  private ImageData pixelsOf(Frame picture, Point size, int zoom) {
    int width = Math.max(1, Math.round(size.x * zoom / 100f));
    int height = Math.max(1, Math.round(size.y * zoom / 100f));
    // A point can be several pixels, so the actual size may not be a whole number of points.
    double point = zoom / 100.0;
    if (Math.abs(width - picture.width()) < point && Math.abs(height - picture.height()) < point) {
      copies.remove(zoom);
      return Images.padded(picture, width, height);
    }
    Frame scaled = copies.computeIfAbsent(zoom, any -> new ScaledCopy()).of(picture, width, height);
    ImageData data = Images.of(scaled);
    // A preview that was made for a smaller canvas is enlarged until the next one comes.
    return data.width == width && data.height == height ? data : data.scaledTo(width, height);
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
