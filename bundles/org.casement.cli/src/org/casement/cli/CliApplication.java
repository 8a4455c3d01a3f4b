package org.casement.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The Equinox application behind every command that opens no window. */
public final class CliApplication implements IApplication {
  @Override
  public Object start(IApplicationContext application) {
    application.applicationRunning();
    Object given = application.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    // The bytes pass through unchanged. On Windows, the launcher's streams take them to a console.
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintStream(System.err, true, StandardCharsets.UTF_8);
    // Whatever a library prints must not end up among the events.
    System.setOut(err);

    // webrtc-java 0.14.0 prints from native code as the process exits, so the stream is closed.
    try (out) {
      return CasementCommand.run(
          given instanceof String[] words ? words : new String[0], new Services(), out, err);
    }
  }

  @Override
  public void stop() {}
}
