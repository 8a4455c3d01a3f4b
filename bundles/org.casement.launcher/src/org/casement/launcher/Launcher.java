package org.casement.launcher;

import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.equinox.launcher.Main;

/** The main class behind casement.cmd and the workbench's .exe. */
@SuppressWarnings("restriction")
public final class Launcher {
  /** The .exe sets this property, and has no console. */
  private final boolean windowed = System.getProperty("jpackage.app-path") != null;

  private final Path temporary = Path.of(System.getProperty("java.io.tmpdir"));

  /** This jar comes first. The name is as it was given, so another Java can take it too. */
  private final Path jar =
      Path.of(System.getProperty("java.class.path").split(File.pathSeparator, 2)[0])
          .toAbsolutePath();

  private final FailureDialog dialog = new FailureDialog();
  private volatile boolean succeeded;

  private Launcher() {}

  public static void main(String[] unused) {
    System.exit(new Launcher().run());
  }

  private int run() {
    UnpackedLibraries.deleteAbandoned(temporary, Instant.now());
    System.setProperty("jna.tmpdir", temporary.toString());
    Console.replaceStandardStreams();
    if (windowed) {
      System.setOut(dialog.collecting(System.out));
      System.setErr(dialog.collecting(System.err));
    }
    // This is a hook because Ctrl+C, and SWT on too old a Windows, end the process from within.
    Runtime.getRuntime().addShutdownHook(new Thread(this::finish, "casement-launcher"));
    try {
      int status = startEquinox(StartOptions.parse(arguments(), defaultData()));
      succeeded = status == 0;
      return status;
    } catch (StartException e) {
      System.err.println("casement: " + e.getMessage());
      return e.status();
    }
  }

  private int startEquinox(StartOptions options) throws StartException {
    if (windowed && !options.opensWorkbench()) {
      // With no console, it would share with nothing to show that, or to stop it.
      throw new StartException(
          StartException.WRONG_USAGE,
          "This program only opens the workbench; give commands to casement.cmd in a terminal.");
    }
    options.createDataFolder();
    options.properties().forEach(System::setProperty);
    Console.discardNativeOutput();
    Console.window()
        .ifPresent(window -> System.setProperty("casement.terminal", Long.toString(window)));
    return new Main().run(options.forEquinox(jar.resolveSibling("")).toArray(String[]::new));
  }

  /** The user's arguments follow this class's name, or that of the .exe. */
  private List<String> arguments() {
    List<String> words = Win32.commandLine();
    return words.subList(windowed ? 1 : words.indexOf(Launcher.class.getName()) + 1, words.size());
  }

  private static String defaultData() {
    String roaming = System.getProperty("user.home") + "\\AppData\\Roaming";
    return System.getenv().getOrDefault("APPDATA", roaming) + "\\Casement";
  }

  private void finish() {
    if (windowed && !succeeded) {
      Win32.showError(dialog.text());
    }
    UnpackedLibraries.deleteAfterExit(temporary, jar);
  }
}
