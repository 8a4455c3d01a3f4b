package org.casement.platform.windows.win32;

import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.GDI32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HBITMAP;
import com.sun.jna.platform.win32.WinDef.HDC;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinGDI;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;
import org.jspecify.annotations.Nullable;

/** Pixels that both GDI and Java can reach: a 32-bit DIB section in a device context. */
public final class Bitmap implements AutoCloseable {
  private final HDC context = GDI32.INSTANCE.CreateCompatibleDC(null);
  private @Nullable HBITMAP section;
  private @Nullable Pointer bits;
  private IntBuffer pixels = IntBuffer.allocate(0);
  private int width;
  private int height;

  /** Describes rows of 0xAARRGGBB from the top down. */
  public static WinGDI.BITMAPINFO format(int width, int height) {
    var format = new WinGDI.BITMAPINFO();
    format.bmiHeader.biWidth = width;
    format.bmiHeader.biHeight = -height;
    format.bmiHeader.biPlanes = 1;
    format.bmiHeader.biBitCount = 32;
    return format;
  }

  /** Returns false if there is no memory for it. A change of size loses the pixels. */
  public boolean resize(int newWidth, int newHeight) {
    if (newWidth == width && newHeight == height) {
      return section != null;
    }
    var address = new PointerByReference();
    HBITMAP created =
        GDI32.INSTANCE.CreateDIBSection(
            context, format(newWidth, newHeight), WinGDI.DIB_RGB_COLORS, address, null, 0);
    if (created == null) {
      return false;
    }
    GDI32.INSTANCE.SelectObject(context, created);
    deleteSection();
    section = created;
    bits = address.getValue();
    width = newWidth;
    height = newHeight;
    pixels = bits.getByteBuffer(0, bytes()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    return true;
  }

  /**
   * Becomes a copy of a part of a window's client area, or of the desktop if the window is null.
   * Returns false if Windows refuses.
   */
  public boolean copy(@Nullable HWND window, Rect area) {
    HDC source = resize(area.width(), area.height()) ? User32.INSTANCE.GetDC(window) : null;
    if (source == null) {
      return false;
    }
    try {
      // The compositor includes layered windows without CAPTUREBLT, which makes the cursor flicker.
      return GDI32.INSTANCE.BitBlt(
          context, 0, 0, width, height, source, area.x(), area.y(), GDI32.SRCCOPY);
    } finally {
      User32.INSTANCE.ReleaseDC(window, source);
    }
  }

  /** Sets every byte. */
  public void fill(int value) {
    Gdi.DLL.GdiFlush();
    if (bits != null) {
      bits.setMemory(0, bytes(), (byte) value);
    }
  }

  public HDC context() {
    return context;
  }

  /** Valid until the next change of size. */
  public IntBuffer pixels() {
    Gdi.DLL.GdiFlush();
    return pixels;
  }

  /** Valid until the next change of size. */
  public Rows rows() {
    return Rows.of(pixels(), width);
  }

  @Override
  public void close() {
    GDI32.INSTANCE.DeleteDC(context);
    deleteSection();
  }

  private long bytes() {
    return (long) Integer.BYTES * width * height;
  }

  private void deleteSection() {
    if (section != null) {
      GDI32.INSTANCE.DeleteObject(section);
    }
  }
}
