package org.casement.platform.windows.clipboard;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.win32.StdCallLibrary;
import com.sun.jna.win32.W32APIOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The real clipboard. Open it on one thread only, which must have a message loop. */
final class NativeClipboard implements SystemClipboard {
  private static final int CF_UNICODETEXT = 13;
  private static final int GMEM_MOVEABLE = 2;

  /** JNA's HWND_MESSAGE has only 32 bits set, which Wine refuses. */
  private static final HWND MESSAGE_ONLY = new HWND(new Pointer(-3));

  /** A {@code long} is a handle or a size. */
  private interface Clip extends StdCallLibrary {
    Clip DLL = Native.load("user32", Clip.class, W32APIOptions.UNICODE_OPTIONS);

    int GetClipboardSequenceNumber();

    boolean OpenClipboard(HWND owner);

    boolean CloseClipboard();

    boolean EmptyClipboard();

    int CountClipboardFormats();

    int RegisterClipboardFormat(String name);

    boolean IsClipboardFormatAvailable(int format);

    long GetClipboardData(int format);

    long SetClipboardData(int format, long memory);
  }

  private interface Heap extends StdCallLibrary {
    Heap DLL = Native.load("kernel32", Heap.class);

    long GlobalAlloc(int flags, long bytes);

    long GlobalFree(long memory);

    long GlobalSize(long memory);

    @Nullable Pointer GlobalLock(long memory);

    boolean GlobalUnlock(long memory);
  }

  /** Only a window can own the clipboard. It goes with its thread, and the text stays. */
  private @Nullable HWND window;

  @Override
  public int sequence() {
    return Clip.DLL.GetClipboardSequenceNumber();
  }

  @Override
  public boolean open() {
    if (window == null) {
      window =
          User32.INSTANCE.CreateWindowEx(
              0, "STATIC", "", 0, 0, 0, 0, 0, MESSAGE_ONLY, null, null, null);
    }
    return window != null && Clip.DLL.OpenClipboard(window);
  }

  @Override
  public void close() {
    Clip.DLL.CloseClipboard();
  }

  @Override
  public boolean isEmpty() {
    return Clip.DLL.CountClipboardFormats() == 0;
  }

  /** A name that cannot be registered might be there. */
  @Override
  public boolean has(String format) {
    int id = Clip.DLL.RegisterClipboardFormat(format);
    return id == 0 || Clip.DLL.IsClipboardFormatAvailable(id);
  }

  @Override
  public OptionalInt number(String format) {
    return bytes(Clip.DLL.RegisterClipboardFormat(format), Integer.BYTES).stream()
        .filter(bytes -> bytes.length == Integer.BYTES)
        .mapToInt(bytes -> ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt())
        .findFirst();
  }

  /** Windows converts the older formats of text to this one. */
  @Override
  public boolean hasText() {
    return Clip.DLL.IsClipboardFormatAvailable(CF_UNICODETEXT);
  }

  /** What follows the terminator is whatever the owner's memory held before. */
  @Override
  public Optional<String> text(int most) {
    return bytes(CF_UNICODETEXT, most * Character.BYTES)
        .map(bytes -> ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer())
        .map(characters -> characters.toString().split("\0", 2)[0]);
  }

  @Override
  public boolean replaceWith(String text) {
    byte[] bytes = (text + '\0').getBytes(UTF_16LE);
    long memory = Heap.DLL.GlobalAlloc(GMEM_MOVEABLE, bytes.length);
    Pointer start = memory == 0 ? null : Heap.DLL.GlobalLock(memory);
    if (start != null) {
      start.write(0, bytes, 0, bytes.length);
      Heap.DLL.GlobalUnlock(memory);
      if (Clip.DLL.EmptyClipboard() && Clip.DLL.SetClipboardData(CF_UNICODETEXT, memory) != 0) {
        return true;
      }
    }
    Heap.DLL.GlobalFree(memory);
    return false;
  }

  private static Optional<byte[]> bytes(int format, int most) {
    long memory = Clip.DLL.GetClipboardData(format);
    Pointer start = memory == 0 ? null : Heap.DLL.GlobalLock(memory);
    if (start == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(start.getByteArray(0, (int) Math.min(most, Heap.DLL.GlobalSize(memory))));
    } finally {
      Heap.DLL.GlobalUnlock(memory);
    }
  }
}
