import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.LPARAM;
import com.sun.jna.platform.win32.WinDef.WPARAM;
import com.sun.jna.platform.win32.WinUser;
import com.sun.jna.ptr.IntByReference;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/**
 * Opens, moves and inspects windows through Win32, as a user and other programs would. stagehand.ts
 * sends it a command and numbers on each line, and gets a line of JSON back.
 */
public final class Stagehand {
  private static final User32 USER = User32.INSTANCE;
  private static final int WM_GETTEXT = 0x0d;
  private static final int SPI_SETSCREENSAVETIMEOUT = 0x0f;

  public static void main(String[] arguments) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]));
    socket.setTcpNoDelay(true);
    var out = new PrintStream(socket.getOutputStream(), true, UTF_8);
    var commands = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    var display = new Display();
    new Thread(
            () -> {
              try {
                commands.lines().forEach(line -> display.syncExec(() -> out.println(run(line))));
              } finally {
                Runtime.getRuntime().halt(0);
              }
            })
        .start();
    while (true) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
    }
  }

  private static Object run(String line) {
    String[] words = line.split(" ");
    int[] n = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
    var window = new HWND(new Pointer(n.length > 0 ? n[0] : 0));
    return switch (words[0]) {
      case "open" -> open(n[0], n[1], n[2], n[3], n[4], n.length > 5 ? n[5] : 0);
      case "move" -> USER.MoveWindow(window, n[1], n[2], n[3], n[4], true);
      case "show" -> USER.ShowWindow(window, n[1]);
      case "activate" -> USER.SetForegroundWindow(window) & USER.BringWindowToTop(window);
      case "close" -> USER.SendMessage(window, WinUser.WM_CLOSE, null, null).intValue();
      case "front" -> idOf(USER.GetForegroundWindow());
      case "notepad" -> idOf(USER.FindWindow("Notepad", "Untitled - Notepad"));
      case "end" -> endProgramOf(window);
      case "client" -> clientArea(window);
      case "text" -> textOf(USER.FindWindowEx(window, null, "Edit", null));
      case "idle" -> idleMillis();
      case "saver" ->
          Function.getFunction("user32", "SystemParametersInfoW")
              .invokeInt(new Object[] {SPI_SETSCREENSAVETIMEOUT, n[0], null, 0});
      default -> throw new IllegalArgumentException(line);
    };
  }

  /** Opens a window of one colour with no frame, or a popup if it has an owner. */
  private static long open(int colour, int x, int y, int width, int height, int owner) {
    Display display = Display.getCurrent();
    Shell shell =
        owner == 0
            ? new Shell(display, SWT.NO_TRIM)
            : new Shell((Shell) display.findWidget(owner), SWT.NO_TRIM | SWT.TOOL);
    shell.setText("Stagehand");
    shell.setBackground(new Color(colour >> 16, colour >> 8 & 0xff, colour & 0xff));
    USER.MoveWindow(new HWND(new Pointer(shell.handle)), x, y, width, height, false);
    shell.open();
    return shell.handle;
  }

  private static long idOf(HWND window) {
    return window != null && USER.IsWindowVisible(window)
        ? Pointer.nativeValue(window.getPointer())
        : 0;
  }

  private static boolean endProgramOf(HWND window) {
    var process = new IntByReference();
    USER.GetWindowThreadProcessId(window, process);
    return process.getValue() != 0
        && ProcessHandle.of(process.getValue()).map(ProcessHandle::destroyForcibly).orElse(false);
  }

  private static String clientArea(HWND window) {
    var info = new WinUser.WINDOWINFO();
    USER.GetWindowInfo(window, info);
    var area = info.rcClient;
    return "{\"x\":%d,\"y\":%d,\"width\":%d,\"height\":%d}"
        .formatted(area.left, area.top, area.right - area.left, area.bottom - area.top);
  }

  private static String textOf(HWND field) {
    var text = new Memory(2_048);
    text.clear();
    USER.SendMessage(field, WM_GETTEXT, new WPARAM(1_000), new LPARAM(Pointer.nativeValue(text)));
    var json = new StringBuilder("\"");
    text.getWideString(0).chars().forEach(each -> json.append("\\u%04x".formatted(each)));
    return json.append('"').toString();
  }

  private static int idleMillis() {
    var input = new WinUser.LASTINPUTINFO();
    USER.GetLastInputInfo(input);
    return Kernel32.INSTANCE.GetTickCount() - input.dwTime;
  }
}
