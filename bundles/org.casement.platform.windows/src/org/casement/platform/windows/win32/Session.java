package org.casement.platform.windows.win32;

import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinUser;
import com.sun.jna.platform.win32.Wtsapi32;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** The state of the user's session. */
public final class Session {
  private static final int UOI_IO = 6;
  private static final int WTS_SESSION_INFO_EX = 25;
  private static final int SESSION_FLAGS_AT = 16;
  private static final int STATE_LOCKED = 0;

  private Session() {}

  /** Returns false while Windows shows the lock screen, a screen saver or the secure desktop. */
  public static boolean isOnScreen() {
    long desktop = User.DLL.GetThreadDesktop(Kernel32.INSTANCE.GetCurrentThreadId());
    int[] getsInput = {0};
    boolean known =
        User.DLL.GetUserObjectInformation(desktop, UOI_IO, getsInput, Integer.BYTES, new int[1]);
    return (!known || getsInput[0] != 0) && !isLocked();
  }

  public static boolean isRemote() {
    return User32.INSTANCE.GetSystemMetrics(WinUser.SM_REMOTESESSION) != 0;
  }

  /** Returns the time since the last input, whether from a device or injected. */
  public static long idleMillis() {
    var input = new WinUser.LASTINPUTINFO();
    User32.INSTANCE.GetLastInputInfo(input);
    return Math.max(0, Kernel32.INSTANCE.GetTickCount() - input.dwTime);
  }

  /** Reads a number with one of the {@code SPI_GET} actions. Empty if Windows does not know it. */
  public static OptionalInt setting(int action) {
    int[] value = {0};
    return User.DLL.SystemParametersInfo(action, 0, value, 0)
        ? OptionalInt.of(value[0])
        : OptionalInt.empty();
  }

  /** A clock in milliseconds, with no fixed origin. */
  public static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** The lock screen's picture is on the user's own desktop; only its password box is not. */
  private static boolean isLocked() {
    var buffer = new PointerByReference();
    var bytes = new IntByReference();
    if (!Wtsapi32.INSTANCE.WTSQuerySessionInformation(
        Wtsapi32.WTS_CURRENT_SERVER_HANDLE,
        Wtsapi32.WTS_CURRENT_SESSION,
        WTS_SESSION_INFO_EX,
        buffer,
        bytes)) {
      return false;
    }
    Pointer info = buffer.getValue();
    try {
      return bytes.getValue() > SESSION_FLAGS_AT && info.getInt(SESSION_FLAGS_AT) == STATE_LOCKED;
    } finally {
      Wtsapi32.INSTANCE.WTSFreeMemory(info);
    }
  }
}
