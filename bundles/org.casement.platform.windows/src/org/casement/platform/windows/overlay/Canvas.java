package org.casement.platform.windows.overlay;

import com.sun.jna.platform.win32.WinDef.HDC;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.casement.platform.Overlay.Label;
import org.casement.platform.Overlay.Line;
import org.casement.platform.windows.win32.Bitmap;
import org.casement.platform.windows.win32.Gdi;
import org.casement.platform.windows.win32.User;

/** Draws lines and labels with GDI, on a transparent bitmap that just holds them. */
final class Canvas implements AutoCloseable {
  /** GDI knows no alpha, so what it has not drawn on is told by this, which is no RGB colour. */
  private static final int UNTOUCHED = 0x01010101;

  private static final int OPAQUE = 0xff000000;
  private static final int SOLID = 0;
  private static final int TRANSPARENT_BACKGROUND = 1;
  private static final int TEXT_PIXELS = 15;
  private static final int STANDARD_DPI = 96;

  // The layout of LOGFONTW.
  private static final int FONT_BYTES = 92;
  private static final int WEIGHT_AT = 16;
  private static final int CHARACTER_SET_AT = 23;
  private static final int FACE_AT = 28;

  private final Bitmap bitmap = new Bitmap();
  private final int textHeight = TEXT_PIXELS * User.DLL.GetDpiForSystem() / STANDARD_DPI;
  private final long font = createFont(textHeight);

  Canvas() {
    Gdi.DLL.SelectObject(context(), font);
    Gdi.DLL.SetBkMode(context(), TRANSPARENT_BACKGROUND);
    Gdi.DLL.SetTextColor(context(), 0xffffff);
  }

  HDC context() {
    return bitmap.context();
  }

  Rect boxOf(Label label) {
    int[] size = new int[2];
    Gdi.DLL.GetTextExtentPoint32(context(), label.text(), label.text().length(), size);
    return new Rect(label.x(), label.y(), size[0] + textHeight, size[1] + textHeight / 3);
  }

  /** Returns the part of the screen that the bitmap now holds, which may be empty. */
  Rect draw(List<Line> lines, List<Label> labels, Rect screen) {
    Rect area =
        lines.stream()
            .map(Canvas::boundsOf)
            .reduce(labels.stream().map(this::boxOf).reduce(Rect.EMPTY, Rect::span), Rect::span)
            .intersection(screen);
    if (area.isEmpty() || !bitmap.resize(area.width(), area.height())) {
      return Rect.EMPTY;
    }
    bitmap.fill(UNTOUCHED);
    lines.forEach(line -> stroke(line, area));
    labels.forEach(label -> write(label, area));
    IntBuffer pixels = bitmap.pixels();
    int[] row = new int[area.width()];
    for (int start = 0; start < pixels.limit(); start += row.length) {
      pixels.get(start, row);
      for (int x = 0; x < row.length; x++) {
        row[x] = row[x] == UNTOUCHED ? 0 : row[x] | OPAQUE;
      }
      pixels.put(start, row);
    }
    return area;
  }

  @Override
  public void close() {
    bitmap.close();
    Gdi.DLL.DeleteObject(font);
  }

  static Rect boundsOf(Line line) {
    int reach = line.width() / 2 + 1;
    List<Integer> points = line.points();
    return IntStream.range(0, points.size() / 2)
        .mapToObj(
            i ->
                new Rect(
                    points.get(2 * i) - reach,
                    points.get(2 * i + 1) - reach,
                    2 * reach + 1,
                    2 * reach + 1))
        .reduce(Rect.EMPTY, Rect::span);
  }

  private void stroke(Line line, Rect area) {
    int count = line.points().size() / 2;
    if (count == 0) {
      return;
    }
    // GDI draws nothing for a line of no length, so each goes on by one pixel.
    int[] points = new int[2 * count + 2];
    for (int i = 0; i < 2 * count; i++) {
      points[i] = line.points().get(i) - (i % 2 == 0 ? area.x() : area.y());
    }
    points[2 * count] = points[2 * count - 2] + 1;
    points[2 * count + 1] = points[2 * count - 1];
    long pen = Gdi.DLL.CreatePen(SOLID, line.width(), colorRef(line.colour()));
    long before = Gdi.DLL.SelectObject(context(), pen);
    Gdi.DLL.Polyline(context(), points, count + 1);
    Gdi.DLL.SelectObject(context(), before);
    Gdi.DLL.DeleteObject(pen);
  }

  private void write(Label label, Rect area) {
    Rect box = boxOf(label).shifted(-area.x(), -area.y());
    long brush = Gdi.DLL.CreateSolidBrush(colorRef(label.colour()));
    User.DLL.FillRect(context(), new int[] {box.x(), box.y(), box.right(), box.bottom()}, brush);
    Gdi.DLL.DeleteObject(brush);
    String text = label.text();
    Gdi.DLL.TextOut(
        context(), box.x() + textHeight / 2, box.y() + textHeight / 6, text, text.length());
  }

  /** GDI's colours are 0xBBGGRR. */
  private static int colorRef(int rgb) {
    return Integer.reverseBytes(rgb) >>> 8;
  }

  private static long createFont(int height) {
    ByteBuffer font = ByteBuffer.allocate(FONT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    font.putInt(0, -height).putInt(WEIGHT_AT, 600).put(CHARACTER_SET_AT, (byte) 1);
    font.put(FACE_AT, "Segoe UI".getBytes(StandardCharsets.UTF_16LE));
    return Gdi.DLL.CreateFontIndirect(font.array());
  }
}
