package org.casement.platform.windows.win32;

import com.sun.jna.platform.win32.BaseTSD.ULONG_PTR;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.DWORD;
import com.sun.jna.platform.win32.WinDef.LONG;
import com.sun.jna.platform.win32.WinDef.WORD;
import com.sun.jna.platform.win32.WinUser.INPUT;
import java.util.List;

/** One event for SendInput. */
public sealed interface InputEvent {
  /** The extra information on each event, by which a hook tells it from the presenter's. */
  long MARK = 0x43617365;

  /** The fields of MOUSEINPUT. */
  record Mouse(int dx, int dy, int data, int flags) implements InputEvent {
    public static final int MOVE = 0x1;
    public static final int LEFT_DOWN = 0x2;
    public static final int RIGHT_DOWN = 0x8;
    public static final int MIDDLE_DOWN = 0x20;
    public static final int WHEEL = 0x800;
    public static final int HORIZONTAL_WHEEL = 0x1000;
    public static final int VIRTUAL_DESKTOP = 0x4000;
    public static final int ABSOLUTE = 0x8000;
  }

  /** The fields of KEYBDINPUT. */
  record Key(int virtualKey, int scan, int flags) implements InputEvent {
    public static final int EXTENDED = 0x1;
    public static final int UP = 0x2;
    public static final int UNICODE = 0x4;

    public Key released() {
      return new Key(virtualKey, scan, flags | UP);
    }
  }

  /** Injects the events with no other input between them. */
  static void send(List<? extends InputEvent> events) {
    if (events.isEmpty()) {
      return;
    }
    var inputs = (INPUT[]) new INPUT().toArray(events.size());
    for (int i = 0; i < inputs.length; i++) {
      fill(inputs[i], events.get(i));
    }
    User32.INSTANCE.SendInput(new DWORD(inputs.length), inputs, inputs[0].size());
  }

  private static void fill(INPUT input, InputEvent event) {
    if (event instanceof Mouse mouse) {
      input.type = new DWORD(INPUT.INPUT_MOUSE);
      input.input.setType("mi");
      input.input.mi.dx = new LONG(mouse.dx);
      input.input.mi.dy = new LONG(mouse.dy);
      input.input.mi.mouseData = new DWORD(Integer.toUnsignedLong(mouse.data));
      input.input.mi.dwFlags = new DWORD(mouse.flags);
      input.input.mi.dwExtraInfo = new ULONG_PTR(MARK);
    } else if (event instanceof Key key) {
      input.type = new DWORD(INPUT.INPUT_KEYBOARD);
      input.input.setType("ki");
      input.input.ki.wVk = new WORD(key.virtualKey);
      input.input.ki.wScan = new WORD(key.scan);
      input.input.ki.dwFlags = new DWORD(key.flags);
      input.input.ki.dwExtraInfo = new ULONG_PTR(MARK);
    }
  }
}
