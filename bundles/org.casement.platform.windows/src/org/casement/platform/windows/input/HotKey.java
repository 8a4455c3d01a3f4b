package org.casement.platform.windows.input;

import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.LPARAM;
import com.sun.jna.platform.win32.WinDef.LRESULT;
import com.sun.jna.platform.win32.WinDef.WPARAM;
import com.sun.jna.platform.win32.WinUser;
import org.casement.capture.CaptureException;
import org.casement.platform.windows.win32.InputEvent;
import org.casement.platform.windows.win32.MessageThread;
import org.jspecify.annotations.Nullable;

/**
 * Watches for the keys that take control back. A hook sees them whatever the guest presses, but not
 * over an administrator's window, where a registered hot key does.
 */
final class HotKey implements AutoCloseable {
  private static final int ID = 1;
  private static final int RELEASED = 0x80;

  private final RevokeChord chord = new RevokeChord();

  /** A field, so that it is not collected while Windows calls it. */
  private final WinUser.LowLevelKeyboardProc callback = this::onKey;

  private final MessageThread thread = new MessageThread("casement-hot-key", this::onMessage);
  private WinUser.@Nullable HHOOK hook;
  private volatile boolean pressed;

  HotKey() throws CaptureException {
    if (!thread.call(this::install)) {
      thread.close();
      throw new CaptureException(
          "Windows does not let Casement watch for %s, so you could not take control back; close the program that uses those keys."
              .formatted(RevokeChord.NAME));
    }
  }

  boolean wasPressed() {
    return pressed;
  }

  @Override
  public void close() {
    try {
      thread.run(
          () -> {
            User32.INSTANCE.UnhookWindowsHookEx(hook);
            User32.INSTANCE.UnregisterHotKey(null, ID);
          });
    } finally {
      thread.close();
    }
  }

  private boolean install() {
    hook =
        User32.INSTANCE.SetWindowsHookEx(
            WinUser.WH_KEYBOARD_LL, callback, Kernel32.INSTANCE.GetModuleHandle(null), 0);
    boolean registered =
        User32.INSTANCE.RegisterHotKey(
            null, ID, WinUser.MOD_CONTROL | WinUser.MOD_ALT, Keyboard.VK_END);
    return registered || hook != null;
  }

  private LRESULT onKey(int code, WPARAM message, WinUser.KBDLLHOOKSTRUCT key) {
    boolean fromGuest = key.dwExtraInfo.longValue() == InputEvent.MARK;
    if (code >= 0 && chord.accept(key.vkCode, (key.flags & RELEASED) == 0, fromGuest)) {
      pressed = true;
      return new LRESULT(1);
    }
    return User32.INSTANCE.CallNextHookEx(
        null, code, message, new LPARAM(Pointer.nativeValue(key.getPointer())));
  }

  private void onMessage(int message) {
    if (message == WinUser.WM_HOTKEY) {
      pressed = true;
    }
  }
}
