import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.HWND;
import com.sun.jna.platform.win32.WinDef.RECT;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a file up to date with what Windows shows, because Wine has no accessibility bus. Takes the
 * file, and optionally a command to run in this program's console. Each line has fields with tabs
 * between: "control CLASS X Y WIDTH HEIGHT TEXT", "codePages IN OUT", or "console TEXT".
 */
public final class WindowsUi {
  private static final User32 USER = User32.INSTANCE;
  private static final Kernel32 KERNEL = Kernel32.INSTANCE;
  private static final int TB_GETROWS = 0x428;

  public static void main(String[] arguments) throws Exception {
    Path file = Path.of(arguments[0]);
    List<String> command = List.of(arguments).subList(1, arguments.length);
    report(file);
    // The command starts after the first look, which has the console as the user had it.
    if (!command.isEmpty()) {
      Files.copy(file, Path.of(file + ".first"));
      new ProcessBuilder(command).inheritIO().start();
    }
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(() -> report(file), 200, 200, TimeUnit.MILLISECONDS)
        .get();
  }

  private static void report(Path file) {
    var lines = new StringBuilder();
    USER.EnumWindows((window, data) -> describeTree(window, lines), null);
    describeConsole(lines);
    try {
      Path next = Files.writeString(Path.of(file + ".new"), lines);
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // The test has the file open. The next round replaces it.
    }
  }

  private static boolean describeTree(HWND window, StringBuilder lines) {
    describe(window, lines);
    USER.EnumChildWindows(window, (child, data) -> describe(child, lines), null);
    return true;
  }

  /** A toolbar has no text, so its number of rows stands there. */
  private static boolean describe(HWND window, StringBuilder lines) {
    if (USER.IsWindowVisible(window)) {
      char[] type = new char[256];
      char[] text = new char[2048];
      var at = new RECT();
      USER.GetClassName(window, type, type.length);
      USER.GetWindowText(window, text, text.length);
      USER.GetWindowRect(window, at);
      Object shown =
          Native.toString(type).equals("ToolbarWindow32")
              ? USER.SendMessage(window, TB_GETROWS, null, null)
              : Native.toString(text).replaceAll("\\s", " ");
      lines.append(
          "control\t%s\t%s\t%s\t%s\t%s\t%s\n"
              .formatted(
                  Native.toString(type),
                  at.left,
                  at.top,
                  at.right - at.left,
                  at.bottom - at.top,
                  shown));
    }
    return true;
  }

  private static void describeConsole(StringBuilder lines) {
    HANDLE console = KERNEL.GetStdHandle(Kernel32.STD_OUTPUT_HANDLE);
    int cells = 80 * 150;
    var text = new Memory(2L * cells);
    var count = new IntByReference();
    Object[] arguments = {console, text, cells, 0, count};
    if (Function.getFunction("kernel32", "ReadConsoleOutputCharacterW").invokeInt(arguments) != 0) {
      lines.append("codePages\t" + KERNEL.GetConsoleCP() + "\t" + KERNEL.GetConsoleOutputCP());
      lines.append("\nconsole\t").append(text.getCharArray(0, count.getValue())).append('\n');
    }
  }
}
