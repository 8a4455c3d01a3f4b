import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/**
 * Runs a command under Wine with a Windows pipe as its standard input. Java's System.in peeks into
 * its pipe, which Wine cannot do with one from Unix.
 */
public final class PipedStart {
  private static final int EXTENDED_LIMITS = 9;
  private static final int KILL_ON_JOB_CLOSE = 0x2000;

  public static void main(String[] narrowed) throws Exception {
    endChildrenWithThisProcess();
    List<String> words = commandLine();
    Process child =
        new ProcessBuilder(words.subList(words.size() - narrowed.length, words.size()))
            .redirectOutput(Redirect.INHERIT)
            .redirectError(Redirect.INHERIT)
            .start();
    Thread copier = new Thread(() -> copyInput(child));
    copier.setDaemon(true);
    copier.start();
    Runtime.getRuntime().halt(child.waitFor());
  }

  private static void copyInput(Process child) {
    var input = new FileInputStream(FileDescriptor.in);
    byte[] bytes = new byte[4096];
    try (OutputStream pipe = child.getOutputStream()) {
      for (int count; (count = input.read(bytes)) > 0; pipe.flush()) {
        pipe.write(bytes, 0, count);
      }
    } catch (IOException e) {
      // The child has ended, and main is about to.
    }
  }

  /** Main's own arguments have lost every character that the ANSI code page lacks. */
  private static List<String> commandLine() {
    var count = new IntByReference();
    Pointer line = call("kernel32", "GetCommandLineW");
    Pointer words = call("shell32", "CommandLineToArgvW", line, count);
    return List.of(words.getWideStringArray(0, count.getValue()));
  }

  /** A signal from the test reaches only this process, so the others go into a job that it owns. */
  private static void endChildrenWithThisProcess() {
    Pointer job = call("kernel32", "CreateJobObjectW", null, null);
    var limits = new Memory(144);
    limits.clear();
    limits.setInt(16, KILL_ON_JOB_CLOSE);
    call("kernel32", "SetInformationJobObject", job, EXTENDED_LIMITS, limits, (int) limits.size());
    call("kernel32", "AssignProcessToJobObject", job, call("kernel32", "GetCurrentProcess"));
  }

  private static Pointer call(String library, String function, Object... arguments) {
    return Function.getFunction(library, function).invokePointer(arguments);
  }
}
