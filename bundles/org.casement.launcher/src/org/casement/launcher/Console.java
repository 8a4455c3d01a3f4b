package org.casement.launcher;

import static org.casement.launcher.Win32.handle;
import static org.casement.launcher.Win32.kernel;
import static org.casement.launcher.Win32.succeeds;
import static org.casement.launcher.Win32.user;

import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Makes the standard streams carry UTF-8, whatever is behind them. A console is read and written in
 * UTF-16, so its code page neither matters nor changes.
 */
final class Console {
  private static final int INPUT = -10;
  private static final int OUTPUT = -11;
  private static final int ERROR = -12;
  private static final int VIRTUAL_TERMINAL_PROCESSING = 4;
  private static final int ROOT_OWNER = 3;
  private static final char END_OF_INPUT = 0x1a;

  private Console() {}

  static void replaceStandardStreams() {
    System.setOut(printer(OUTPUT, FileDescriptor.out));
    System.setErr(printer(ERROR, FileDescriptor.err));
    long input = standard(INPUT);
    if (modeOf(input).isPresent()) {
      System.setIn(new EncodingInputStream(() -> read(input)));
    }
  }

  /**
   * Keeps what native libraries print away from the events on standard output. They look the handle
   * up when they are loaded, and Java already has its own.
   */
  @SuppressWarnings("ReturnValueIgnored")
  static void discardNativeOutput() {
    // The first call looks the handle up too, and a console that it finds is remembered.
    System.console();
    succeeds(kernel("SetStdHandle"), OUTPUT, 0L);
  }

  /**
   * The window that shows the console. Windows Terminal gives its programs a stand-in of no size,
   * which its real window owns. Some other terminals give one with no owner.
   */
  static OptionalLong window() {
    long window = handle(user("GetAncestor"), handle(kernel("GetConsoleWindow")), ROOT_OWNER);
    char[] type = new char[64];
    int length = user("GetClassNameW").invokeInt(new Object[] {window, type, type.length});
    boolean real =
        succeeds(user("IsWindowVisible"), window)
            && !new String(type, 0, length).equals("PseudoConsoleWindow");
    return real ? OptionalLong.of(window) : OptionalLong.empty();
  }

  private static PrintStream printer(int stream, FileDescriptor file) {
    long output = standard(stream);
    return new PrintStream(
        modeOf(output).isPresent()
            ? new DecodingOutputStream(text -> write(output, text))
            : new FileOutputStream(file),
        true,
        StandardCharsets.UTF_8);
  }

  /** The QR code has colours. The mode is the user's, so it is put back after each write. */
  private static void write(long console, String text) throws IOException {
    int mode = modeOf(console).orElseThrow(() -> new IOException("The console is gone."));
    succeeds(kernel("SetConsoleMode"), console, mode | VIRTUAL_TERMINAL_PROCESSING);
    var count = new IntByReference();
    succeeds(kernel("WriteConsoleW"), console, new WString(text), text.length(), count, 0L);
    succeeds(kernel("SetConsoleMode"), console, mode);
  }

  /** Returns nothing at the end of the input, which the user marks with Ctrl+Z. */
  private static String read(long console) throws IOException {
    char[] text = new char[4096];
    var count = new IntByReference();
    if (!succeeds(kernel("ReadConsoleW"), console, text, text.length, count, 0L)) {
      throw new IOException("The console cannot be read.");
    }
    return text[0] == END_OF_INPUT ? "" : new String(text, 0, count.getValue());
  }

  private static long standard(int stream) {
    return handle(kernel("GetStdHandle"), stream);
  }

  /** Empty for a pipe or a file. */
  private static OptionalInt modeOf(long stream) {
    var mode = new IntByReference();
    return succeeds(kernel("GetConsoleMode"), stream, mode)
        ? OptionalInt.of(mode.getValue())
        : OptionalInt.empty();
  }
}
