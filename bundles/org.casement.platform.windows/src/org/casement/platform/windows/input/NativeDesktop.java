package org.casement.platform.windows.input;

import com.sun.jna.Native;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HKL;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.POINT;
import com.sun.jna.platform.win32.WinUser;
import com.sun.jna.win32.StdCallLibrary;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.casement.platform.windows.win32.InputEvent;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.jspecify.annotations.Nullable;

/** The real desktop. */
record NativeDesktop(Secrets secrets) implements Desktop {
  private static final int SPI_GETMOUSEWHEELROUTING = 0x201c;
  private static final int ROUTED_BY_POSITION = 2;
  private static final int WM_NCHITTEST = 0x84;
  private static final int WM_IME_CONTROL = 0x283;
  private static final int IMC_GETOPENSTATUS = 5;
  private static final int VK_CAPITAL = 0x14;
  private static final int KEEP_DEAD_KEYS = 1 << 2;

  /** Chinese, Japanese and Korean. */
  private static final Set<Integer> COMPOSED_LANGUAGES = Set.of(0x04, 0x11, 0x12);

  private interface Imm extends StdCallLibrary {
    Imm DLL = Native.load("imm32", Imm.class);

    @Nullable HWND ImmGetDefaultIMEWnd(HWND window);
  }

  /** The caption, the window menu, the three buttons, and the grip, edges and corners. */
  private static final Set<Integer> FRAME_PARTS =
      Set.of(2, 3, 8, 9, 20, 4, 10, 11, 12, 13, 14, 15, 16, 17);

  @Override
  public Rect virtualScreen() {
    return Monitors.virtualScreen();
  }

  @Override
  public Optional<Rect> clientArea(long id) {
    var window = new Window(id);
    return window.info().filter(any -> window.isShowing()).map(Window.Info::client);
  }

  @Override
  public Optional<Recipient> windowAt(int x, int y) {
    return Window.of(User.DLL.WindowFromPoint(new POINT.ByValue(x, y))).flatMap(this::describe);
  }

  @Override
  public Optional<Recipient> focus() {
    var front = new WinUser.GUITHREADINFO();
    front.cbSize = front.size();
    User32.INSTANCE.GetGUIThreadInfo(0, front);
    return Window.of(front.hwndFocus).or(Window::foreground).flatMap(this::describe);
  }

  /** Browsers and many other programs draw their frames inside the client area. */
  @Override
  public boolean isFrameAt(long topLevel, int x, int y) {
    return new Window(topLevel)
        .ask(WM_NCHITTEST, y << 16 | (x & 0xffff)).stream().anyMatch(FRAME_PARTS::contains);
  }

  @Override
  public boolean wheelFollowsPointer() {
    return Session.setting(SPI_GETMOUSEWHEELROUTING).orElse(0) == ROUTED_BY_POSITION;
  }

  @Override
  public boolean swapsButtons() {
    return User32.INSTANCE.GetSystemMetrics(WinUser.SM_SWAPBUTTON) != 0;
  }

  @Override
  public int keyOf(char character) {
    return User32.INSTANCE.VkKeyScanExW(character, layout());
  }

  @Override
  public boolean types(int virtualKey, boolean shifted, char character) {
    byte[] state = new byte[256];
    state[WinUser.VK_SHIFT] = (byte) (shifted ? 0x80 : 0);
    state[VK_CAPITAL] = (byte) (User.DLL.GetKeyState(VK_CAPITAL) & 1);
    char[] typed = new char[4];
    HKL layout = layout();
    int count =
        User32.INSTANCE.ToUnicodeEx(
            virtualKey, scanCodeOf(virtualKey), state, typed, typed.length, KEEP_DEAD_KEYS, layout);
    return count == 1 && typed[0] == character && !isComposing(layout);
  }

  @Override
  public int scanCodeOf(int virtualKey) {
    return User32.INSTANCE.MapVirtualKeyEx(virtualKey, WinUser.MAPVK_VK_TO_VSC, layout());
  }

  @Override
  public void send(List<? extends InputEvent> events) {
    InputEvent.send(events);
  }

  /** SendInput's fractions may round to a neighbouring pixel where monitors differ in scale. */
  @Override
  public boolean settlePointer(int x, int y) {
    return isPointerAt(x, y) || (User32.INSTANCE.SetCursorPos(x, y) && isPointerAt(x, y));
  }

  private static boolean isPointerAt(int x, int y) {
    var at = new POINT();
    return User32.INSTANCE.GetCursorPos(at) && at.x == x && at.y == y;
  }

  /** An input method that does not answer is taken to be on. Games turn theirs off. */
  private static boolean isComposing(HKL layout) {
    return COMPOSED_LANGUAGES.contains(layout.getLanguageIdentifier() & 0x3ff)
        && Window.foreground()
            .flatMap(front -> Window.of(Imm.DLL.ImmGetDefaultIMEWnd(front.handle())))
            .filter(method -> method.ask(WM_IME_CONTROL, IMC_GETOPENSTATUS, 0).orElse(1) != 0)
            .isPresent();
  }

  private static HKL layout() {
    return User32.INSTANCE.GetKeyboardLayout(Window.foreground().map(Window::thread).orElse(0));
  }

  private Optional<Recipient> describe(Window window) {
    List<Long> ancestry = window.ancestry();
    return window
        .root()
        .info()
        .filter(any -> !ancestry.isEmpty())
        .map(info -> new Recipient(ancestry, info.bounds(), isCasement(window)));
  }

  /** The console takes the command line's commands, but belongs to another process. */
  private boolean isCasement(Window window) {
    Window main = window.rootOwner();
    return window.isOurs()
        || main.isOurs()
        || Window.of(Kernel32.INSTANCE.GetConsoleWindow())
            .filter(console -> console.rootOwner().equals(main))
            .isPresent()
        || secrets.places().stream()
            .filter(secret -> !secret.isScreen())
            .anyMatch(secret -> new Window(secret.window()).rootOwner().equals(main));
  }
}
