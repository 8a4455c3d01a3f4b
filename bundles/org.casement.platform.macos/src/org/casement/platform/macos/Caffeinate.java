package org.casement.platform.macos;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.casement.capture.CaptureException;
import org.casement.platform.IdleInhibitor;
import org.osgi.service.component.annotations.Component;

/** Keeps the display awake through the program that macOS has for it. */
@Component
public final class Caffeinate implements IdleInhibitor {
  private final Path program;

  public Caffeinate() {
    this(Path.of("/usr/bin/caffeinate"));
  }

  Caffeinate(Path program) {
    this.program = program;
  }

  @Override
  public boolean appliesHere() {
    return System.getProperty("os.name", "").startsWith("Mac");
  }

  /** With -w, the program ends when this process does, even after a crash. */
  @Override
  public Inhibition inhibit() throws CaptureException {
    String self = Long.toString(ProcessHandle.current().pid());
    try {
      Process process =
          new ProcessBuilder(program.toString(), "-d", "-i", "-w", self)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      return process::destroy;
    } catch (IOException e) {
      throw new CaptureException(
          program + " cannot be run, so the display may sleep while you share.", e);
    }
  }
}
