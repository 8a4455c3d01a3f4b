package org.casement.launcher;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import java.nio.file.Path;
import java.util.List;

/** The launcher's calls into Windows. A handle is a {@code long}, and 0 means none. */
final class Win32 {
  private static final int ERROR_ICON_IN_FRONT = 0x10010;

  private Win32() {}

  /** Java's own arguments have lost every character that the ANSI code page lacks. */
  static List<String> commandLine() {
    var count = new IntByReference();
    long line = kernel("GetCommandLineW").invokeLong(new Object[0]);
    Pointer words =
        Function.getFunction("shell32", "CommandLineToArgvW")
            .invokePointer(new Object[] {line, count});
    return List.of(words.getWideStringArray(0, count.getValue()));
  }

  static boolean isLoaded(Path library) {
    return handle(kernel("GetModuleHandleW"), new WString(library.toString())) != 0;
  }

  static void showError(String text) {
    succeeds(
        user("MessageBoxW"), 0L, new WString(text), new WString("Casement"), ERROR_ICON_IN_FRONT);
  }

  static Function kernel(String name) {
    return Function.getFunction("kernel32", name);
  }

  static Function user(String name) {
    return Function.getFunction("user32", name);
  }

  static long handle(Function function, Object... arguments) {
    return function.invokeLong(arguments);
  }

  static boolean succeeds(Function function, Object... arguments) {
    return function.invokeInt(arguments) != 0;
  }
}
