package org.casement.platform.windows.win32;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.WinDef.HDC;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.POINT;
import com.sun.jna.win32.StdCallLibrary;
import com.sun.jna.win32.W32APIOptions;
import org.jspecify.annotations.Nullable;

/** The functions of user32.dll that JNA does not declare. A {@code long} is a handle. */
public interface User extends StdCallLibrary {
  User DLL = Native.load("user32", User.class, W32APIOptions.UNICODE_OPTIONS);

  /** Takes plain numbers, because it is called for every movement of the mouse. */
  interface WinEventProc extends Callback {
    void callback(long hook, int event, long window, int object, int child, int thread, int time);
  }

  boolean EnumDisplayDevices(String adapter, int index, Pointer device, int flags);

  boolean GetCursorInfo(int[] info);

  int GetDpiForSystem();

  short GetKeyState(int virtualKey);

  long GetThreadDesktop(int thread);

  boolean GetUserObjectInformation(long object, int index, int[] value, int bytes, int[] needed);

  boolean GetWindowDisplayAffinity(HWND window, int[] affinity);

  long GetWindowDpiAwarenessContext(HWND window);

  int GetWindowRgnBox(HWND window, int[] box);

  boolean IsHungAppWindow(HWND window);

  boolean KillTimer(@Nullable HWND window, long timer);

  long LoadCursor(long module, long name);

  int FillRect(HDC context, int[] rect, long brush);

  long SetThreadDpiAwarenessContext(long context);

  boolean SetWindowDisplayAffinity(HWND window, int affinity);

  long SetTimer(@Nullable HWND window, long timer, int millis, long callback);

  long SetWinEventHook(
      int first, int last, long module, WinEventProc callback, int process, int thread, int flags);

  boolean SystemParametersInfo(int action, int parameter, int[] value, int flags);

  boolean UnhookWinEvent(long hook);

  @Nullable HWND WindowFromPoint(POINT.ByValue point);
}
