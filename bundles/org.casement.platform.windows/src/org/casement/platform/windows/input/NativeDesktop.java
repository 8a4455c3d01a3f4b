package org.casement.platform.windows.input;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HKL;
import com.sun.jna.platform.win32.WinDef.POINT;
import com.sun.jna.platform.win32.WinUser;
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

/** The real desktop. */
record NativeDesktop(Secrets secrets) implements Desktop {
  private static final int SPI_GETMOUSEWHEELROUTING = 0x201c;
  private static final int ROUTED_BY_POSITION = 2;
  private static final int WM_NCHITTEST = 0x84;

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
