package org.casement.launcher;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Deletes the DLLs that webrtc-java, zstd-jni and JNA unpack into the temporary folder at every
 * start. They cannot do so themselves, because Windows deletes no DLL that is in use.
 */
public final class UnpackedLibraries {
  /** JNA marks each of its files with an empty one beside it. */
  private static final Pattern NAME =
      Pattern.compile("(webrtc-java-windows-|libzstd-jni-|jna\\d)[\\w.-]*\\.dll(\\.x)?");

  /** A younger file may be one that another process is about to load. */
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(1);

  private UnpackedLibraries() {}

  /** Takes a process id and names in the current folder, and deletes those once it has ended. */
  public static void main(String[] arguments) {
    ProcessHandle.of(Long.parseLong(arguments[0])).ifPresent(user -> user.onExit().join());
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      new File(name).delete();
      new File(name + ".x").delete();
    }
  }

  /** Deletes what killed processes have left. Windows protects the files of running ones. */
  static void deleteAbandoned(Path folder, Instant now) {
    long before = now.minus(ABANDONED_AFTER).toEpochMilli();
    in(folder).filter(file -> file.lastModified() < before).forEach(File::delete);
  }

  /** Starts the short-lived process that deletes this one's libraries. */
  static void deleteAfterExit(Path folder, Path launcherJar) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "javaw.exe");
    var command = new ArrayList<>(List.of(java.toString(), "-Xint", "-XX:+UseSerialGC"));
    command.addAll(List.of("-XX:-UsePerfData", "-cp", launcherJar.toString()));
    command.add(UnpackedLibraries.class.getName());
    command.add(Long.toString(ProcessHandle.current().pid()));
    in(folder)
        .filter(file -> Win32.isLoaded(file.toPath()))
        .map(File::getName)
        .forEach(command::add);
    try {
      new ProcessBuilder(command)
          .directory(folder.toFile())
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      // A later start deletes them.
    }
  }

  private static Stream<File> in(Path folder) {
    File[] files = folder.toFile().listFiles((parent, name) -> NAME.matcher(name).matches());
    return Stream.of(Objects.requireNonNullElse(files, new File[0]));
  }
}
