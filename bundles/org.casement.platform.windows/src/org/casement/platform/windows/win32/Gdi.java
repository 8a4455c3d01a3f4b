package org.casement.platform.windows.win32;

import com.sun.jna.Native;
import com.sun.jna.platform.win32.WinDef.HDC;
import com.sun.jna.win32.StdCallLibrary;
import com.sun.jna.win32.W32APIOptions;

/** The functions of gdi32.dll that JNA does not declare. A {@code long} is a handle. */
public interface Gdi extends StdCallLibrary {
  Gdi DLL = Native.load("gdi32", Gdi.class, W32APIOptions.UNICODE_OPTIONS);

  /** {@code font} has the layout of LOGFONTW. */
  long CreateFontIndirect(byte[] font);

  long CreatePen(int style, int width, int colour);

  long CreateSolidBrush(int colour);

  boolean DeleteObject(long object);

  boolean GdiFlush();

  boolean GetTextExtentPoint32(HDC context, String text, int length, int[] size);

  boolean Polyline(HDC context, int[] points, int count);

  long SelectObject(HDC context, long object);

  int SetBkMode(HDC context, int mode);

  int SetTextColor(HDC context, int colour);

  boolean TextOut(HDC context, int x, int y, String text, int length);
}
