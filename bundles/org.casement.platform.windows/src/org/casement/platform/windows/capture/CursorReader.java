package org.casement.platform.windows.capture;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.GDI32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HBITMAP;
import com.sun.jna.platform.win32.WinDef.HDC;
import com.sun.jna.platform.win32.WinDef.HICON;
import com.sun.jna.platform.win32.WinGDI;
import com.sun.jna.platform.win32.WinUser;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Bitmap;
import org.casement.platform.windows.win32.User;

/** Reads the pointer's position and shape. */
final class CursorReader {
  // CURSORINFO in 32-bit words.
  private static final int INFO_WORDS = 6;
  private static final int FLAGS_AT = 1;
  private static final int HANDLE_AT = 2;
  private static final int POSITION_AT = 4;

  private static final int SHOWING = 1;

  private Optional<Cursor.Shape> shape = Optional.empty();
  private int handle;

  /** Returns the cursor in a picture, if it shows there. */
  Optional<Cursor> within(Target.View view) {
    int[] info = new int[INFO_WORDS];
    info[0] = INFO_WORDS * Integer.BYTES;
    if (!User.DLL.GetCursorInfo(info) || (info[FLAGS_AT] & SHOWING) == 0) {
      return Optional.empty();
    }
    Rect spot =
        view.inPicture()
            .apply(new Rect(info[POSITION_AT], info[POSITION_AT + 1], 1, 1))
            .orElse(null);
    if (spot == null) {
      return Optional.empty();
    }
    if (info[HANDLE_AT] != handle || shape.isEmpty()) {
      handle = info[HANDLE_AT];
      shape = shapeOf(handle).or(() -> shapeOf(User.DLL.LoadCursor(0, WinUser.IDC_ARROW)));
    }
    return shape.map(image -> new Cursor(spot.x(), spot.y(), image));
  }

  /** Empty if the cursor's program has destroyed it, or does not let others read it. */
  static Optional<Cursor.Shape> shapeOf(long cursor) {
    var icon = new WinGDI.ICONINFO();
    if (!User32.INSTANCE.GetIconInfo(new HICON(new Pointer(cursor)), icon)) {
      return Optional.empty();
    }
    try {
      var mask = new WinGDI.BITMAP();
      if (GDI32.INSTANCE.GetObject(icon.hbmMask, mask.size(), mask.getPointer()) == 0) {
        return Optional.empty();
      }
      mask.read();
      int width = mask.bmWidth.intValue();
      int height = mask.bmHeight.intValue();
      int[] masks = pixelsOf(icon.hbmMask, width, height);
      return Optional.of(
          icon.hbmColor == null
              ? CursorShapes.monochrome(width, icon.xHotspot, icon.yHotspot, masks)
              : CursorShapes.colour(
                  width,
                  icon.xHotspot,
                  icon.yHotspot,
                  pixelsOf(icon.hbmColor, width, height),
                  masks));
    } finally {
      Stream.of(icon.hbmMask, icon.hbmColor)
          .filter(Objects::nonNull)
          .forEach(GDI32.INSTANCE::DeleteObject);
    }
  }

  private static int[] pixelsOf(HBITMAP bitmap, int width, int height) {
    HDC context = GDI32.INSTANCE.CreateCompatibleDC(null);
    try (var bits = new Memory((long) Integer.BYTES * width * height)) {
      bits.clear();
      GDI32.INSTANCE.GetDIBits(
          context, bitmap, 0, height, bits, Bitmap.format(width, height), WinGDI.DIB_RGB_COLORS);
      return bits.getIntArray(0, width * height);
    } finally {
      GDI32.INSTANCE.DeleteDC(context);
    }
  }
}
