package org.casement.platform.windows.win32;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.DWORD;
import com.sun.jna.platform.win32.WinDef.DWORDByReference;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.LPARAM;
import com.sun.jna.platform.win32.WinDef.RECT;
import com.sun.jna.platform.win32.WinDef.WPARAM;
import com.sun.jna.platform.win32.WinUser;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.win32.StdCallLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/** A window of any program, which may close at any moment. */
public record Window(long id) {
  /** A window's place and styles at one moment. */
  public record Info(Rect bounds, Rect client, int style, int extendedStyle) {
    public static final int EX_TOPMOST = 0x8;
    public static final int EX_TOOLWINDOW = 0x80;
    public static final int EX_NOREDIRECTIONBITMAP = 0x200000;
    public static final int EX_NOACTIVATE = 0x8000000;

    public boolean has(int styles) {
      return (style & styles) == styles;
    }

    public boolean hasExtended(int anyOfStyles) {
      return (extendedStyle & anyOfStyles) != 0;
    }
  }

  private interface Dwm extends StdCallLibrary {
    Dwm DLL = Native.load("dwmapi", Dwm.class);

    int DwmGetWindowAttribute(HWND window, int attribute, int[] value, int bytes);
  }

  private static final int EXCLUDE_FROM_CAPTURE = 0x11;
  private static final int DWMWA_CLOAKED = 14;
  private static final int REPLY_MILLIS = 200;

  /** Only 32 bits of a handle count, and programs differ in how they extend its sign. */
  public Window {
    id &= 0xffff_ffffL;
  }

  public static Optional<Window> of(@Nullable HWND handle) {
    return Optional.ofNullable(handle).map(it -> new Window(Pointer.nativeValue(it.getPointer())));
  }

  /** Returns the top-level windows that are not hidden, the topmost first. */
  public static List<Window> topLevels() {
    List<Window> windows = new ArrayList<>();
    User32.INSTANCE.EnumWindows(
        (handle, data) -> {
          if (User32.INSTANCE.IsWindowVisible(handle)) {
            of(handle).ifPresent(windows::add);
          }
          return true;
        },
        null);
    return windows;
  }

  public static Optional<Window> foreground() {
    return of(User32.INSTANCE.GetForegroundWindow());
  }

  public HWND handle() {
    return new HWND(new Pointer((int) id));
  }

  /** Empty if the window is gone. */
  public Optional<Info> info() {
    var info = new WinUser.WINDOWINFO();
    return User32.INSTANCE.GetWindowInfo(handle(), info)
        ? Optional.of(
            new Info(rect(info.rcWindow), rect(info.rcClient), info.dwStyle, info.dwExStyle))
        : Optional.empty();
  }

  /** Returns false for a window that is hidden, minimised, on another desktop, or gone. */
  public boolean isShowing() {
    Window root = root();
    return User32.INSTANCE.IsWindowVisible(handle())
        && (User32.INSTANCE.GetWindowLong(root.handle(), WinUser.GWL_STYLE) & WinUser.WS_MINIMIZE)
            == 0
        && !root.isCloaked();
  }

  /** A cloaked window counts as visible, but is not drawn, as on another virtual desktop. */
  public boolean isCloaked() {
    int[] cloaked = {0};
    return Dwm.DLL.DwmGetWindowAttribute(handle(), DWMWA_CLOAKED, cloaked, Integer.BYTES) == 0
        && cloaked[0] != 0;
  }

  /** Returns the top-level window that this is, or is a part of. */
  public Window root() {
    return of(User32.INSTANCE.GetAncestor(handle(), WinUser.GA_ROOT)).orElse(this);
  }

  /** Returns the main window to which a dialog or a popup belongs, or else the top-level one. */
  public Window rootOwner() {
    return of(User32.INSTANCE.GetAncestor(handle(), WinUser.GA_ROOTOWNER)).orElse(this);
  }

  /** {@code relation} is one of the {@code GW_} constants. */
  public Optional<Window> related(int relation) {
    return of(User32.INSTANCE.GetWindow(handle(), new DWORD(relation)));
  }

  /** Returns this window and its ancestors, ending with a top-level one. Empty if it is gone. */
  public List<Long> ancestry() {
    List<Long> ancestry = new ArrayList<>();
    HWND desktop = User32.INSTANCE.GetDesktopWindow();
    for (HWND at = User32.INSTANCE.IsWindow(handle()) ? handle() : null;
        at != null && !at.equals(desktop);
        at = User32.INSTANCE.GetAncestor(at, WinUser.GA_PARENT)) {
      of(at).ifPresent(window -> ancestry.add(window.id));
    }
    return ancestry;
  }

  /** 0 if the window is gone. */
  public int process() {
    var process = new IntByReference();
    User32.INSTANCE.GetWindowThreadProcessId(handle(), process);
    return process.getValue();
  }

  /** 0 if the window is gone. */
  public int thread() {
    return User32.INSTANCE.GetWindowThreadProcessId(handle(), null);
  }

  /**
   * Leaves one of this process's windows out of all captures, and returns whether that worked.
   * Before version 2004, Windows accepts the request but shows a black box, so it is taken back.
   */
  public boolean excludeFromCapture() {
    int[] affinity = {0};
    boolean excluded =
        User.DLL.SetWindowDisplayAffinity(handle(), EXCLUDE_FROM_CAPTURE)
            && User.DLL.GetWindowDisplayAffinity(handle(), affinity)
            && affinity[0] == EXCLUDE_FROM_CAPTURE;
    if (!excluded) {
      User.DLL.SetWindowDisplayAffinity(handle(), 0);
    }
    return excluded;
  }

  public boolean isOurs() {
    return process() == ProcessHandle.current().pid();
  }

  public String title() {
    char[] text = new char[512];
    return new String(text, 0, User32.INSTANCE.GetWindowText(handle(), text, text.length));
  }

  public String className() {
    char[] text = new char[257];
    return new String(text, 0, User32.INSTANCE.GetClassName(handle(), text, text.length));
  }

  /** Sends a message, and returns the reply unless the program is slow or refuses. */
  public OptionalInt ask(int message, long parameter) {
    return ask(message, 0, parameter);
  }

  public OptionalInt ask(int message, int word, long parameter) {
    // JNA declares 32 bits for the reply, but Windows writes 64.
    var reply = new DWORDByReference();
    reply.setPointer(new Memory(Long.BYTES));
    var sent =
        User32.INSTANCE.SendMessageTimeout(
            handle(),
            message,
            new WPARAM(word),
            new LPARAM(parameter),
            WinUser.SMTO_ABORTIFHUNG,
            REPLY_MILLIS,
            reply);
    return sent.longValue() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(reply.getValue().intValue());
  }

  static Rect rect(RECT rect) {
    return Rect.between(rect.left, rect.top, rect.right, rect.bottom);
  }
}
