package org.casement.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** Collects what is written to standard output and standard error. */
final class Terminal {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  Output output(boolean json) {
    return new Output(json, stream(out), stream(err));
  }

  /** There are no OSGi services here, so the command must end before it needs one. */
  int run(String arguments) {
    return CasementCommand.run(arguments.split(" "), new Services(), stream(out), stream(err));
  }

  List<String> out() {
    return out.toString(UTF_8).lines().toList();
  }

  List<String> err() {
    return err.toString(UTF_8).lines().toList();
  }

  private static PrintStream stream(ByteArrayOutputStream bytes) {
    return new PrintStream(bytes, true, UTF_8);
  }
}
