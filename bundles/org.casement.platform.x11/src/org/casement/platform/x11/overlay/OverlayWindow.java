package org.casement.platform.x11.overlay;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.Shape;
import org.casement.xcb.XConnection;

/**
 * An overlay in one colour on top of the desktop, through which clicks pass. It is a window in the
 * shape of the drawing, so it needs no compositor and is never repainted.
 */
final class OverlayWindow {
  /** A part of a drawing, in the screen's pixels. */
  sealed interface Part {
    Rect bounds();
  }

  /** A polyline. {@code points} holds alternating x and y coordinates. */
  record Line(int[] points, int width) implements Part {
    @Override
    public Rect bounds() {
      Rect all = Rect.EMPTY;
      for (int i = 0; i < points.length; i += 2) {
        all = all.span(new Rect(points[i] - width, points[i + 1] - width, 2 * width, 2 * width));
      }
      return all;
    }
  }

  /** A filled rectangle. */
  record Box(Rect bounds) implements Part {}

  /** A line of text, as made by {@link FixedFont#caption}. */
  record Text(Rect bounds, String text, int font, int baseline) implements Part {}

  private static final int BOUNDING = 0;
  private static final int INPUT = 2;
  private static final int BACKGROUND_AND_OVERRIDE = 1 << 1 | 1 << 9;
  private static final int FOREGROUND_AND_BACKGROUND = 1 << 2 | 1 << 3;
  private static final int WIDTH_CAP_AND_JOIN = 1 << 4 | 1 << 6 | 1 << 7;
  private static final int FONT = 1 << 14;
  private static final int BOUNDS = 0xf;
  private static final int SIBLING = 1 << 5;
  private static final int STACKING = 1 << 6;

  private final XConnection x;
  private final int window;

  OverlayWindow(XConnection x, int rgb) {
    this.x = x;
    window = x.newId();
    Core.xcb_create_window(
        x.handle,
        0,
        window,
        x.root,
        0,
        0,
        1,
        1,
        0,
        1,
        0,
        BACKGROUND_AND_OVERRIDE,
        new int[] {pixelOf(rgb), 1});
    Shape.xcb_shape_rectangles(x.handle, 0, INPUT, 0, window, 0, 0, 0, 0);
  }

  /** Replaces the drawing. */
  void show(List<? extends Part> parts) {
    Rect box = parts.stream().map(Part::bounds).reduce(Rect.EMPTY, Rect::span);
    if (box.isEmpty()) {
      Core.xcb_unmap_window(x.handle, window);
      return;
    }
    int bitmap = x.newId();
    int gc = x.newId();
    Core.xcb_create_pixmap(x.handle, 1, bitmap, x.root, box.width(), box.height());
    Core.xcb_create_gc(x.handle, gc, bitmap, FOREGROUND_AND_BACKGROUND, new int[] {0, 0});
    draw(new Box(box), box, bitmap, gc);
    Core.xcb_change_gc(x.handle, gc, FOREGROUND_AND_BACKGROUND, new int[] {1, 0});
    parts.forEach(part -> draw(part, box, bitmap, gc));
    Core.xcb_configure_window(
        x.handle, window, BOUNDS, new int[] {box.x(), box.y(), box.width(), box.height()});
    Shape.xcb_shape_mask(x.handle, 0, BOUNDING, window, 0, 0, bitmap);
    Core.xcb_map_window(x.handle, window);
    Core.xcb_free_gc(x.handle, gc);
    Core.xcb_free_pixmap(x.handle, bitmap);
  }

  /**
   * Stacks the overlay just above {@code below}, a child of the root window, or on top of
   * everything if that is 0. Returns the overlay's own window id, on which the next one can be
   * stacked.
   */
  int stackOn(int below) {
    Core.xcb_configure_window(
        x.handle,
        window,
        below == 0 ? STACKING : SIBLING | STACKING,
        below == 0 ? new int[] {0} : new int[] {below, 0});
    return window;
  }

  /** Asks the server, because a screen of 16 or 30 bits packs a colour in another way. */
  private int pixelOf(int rgb) {
    IntUnaryOperator channel = shift -> (rgb >> shift & 0xff) * 0x101;
    return x.reply(Core.xcb_get_window_attributes(x.handle, x.root))
        .flatMap(
            root ->
                x.reply(
                    Core.xcb_alloc_color(
                        x.handle,
                        root.getInt(28),
                        channel.applyAsInt(16),
                        channel.applyAsInt(8),
                        channel.applyAsInt(0))))
        .map(colour -> colour.getInt(16))
        .orElse(rgb);
  }

  private void draw(Part part, Rect box, int bitmap, int gc) {
    Rect at = part.bounds().shifted(-box.x(), -box.y());
    if (part instanceof Line line) {
      // The last point is repeated, so that a line with a single point is drawn as a dot.
      short[] points = new short[line.points.length + 2];
      for (int i = 0; i < points.length; i++) {
        points[i] =
            (short)
                (line.points[i < line.points.length ? i : i - 2]
                    - (i % 2 == 0 ? box.x() : box.y()));
      }
      Core.xcb_change_gc(x.handle, gc, WIDTH_CAP_AND_JOIN, new int[] {line.width, 2, 1});
      Core.xcb_poly_line(x.handle, 0, bitmap, gc, points.length / 2, points);
    } else if (part instanceof Text text) {
      Core.xcb_change_gc(x.handle, gc, FONT, new int[] {text.font});
      Core.xcb_image_text_16(
          x.handle,
          text.text.length(),
          bitmap,
          gc,
          at.x(),
          at.y() + text.baseline,
          text.text.getBytes(StandardCharsets.UTF_16BE));
    } else {
      Core.xcb_poly_fill_rectangle(
          x.handle,
          bitmap,
          gc,
          1,
          new short[] {(short) at.x(), (short) at.y(), (short) at.width(), (short) at.height()});
    }
  }
}
