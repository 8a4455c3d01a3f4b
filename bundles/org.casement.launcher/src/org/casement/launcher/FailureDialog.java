package org.casement.launcher;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Collects what a process with no console prints, to show it if the process fails. */
final class FailureDialog {
  private static final int MAX_CHARACTERS = 1_200;
  private static final String OURS = "casement: ";

  private final StringBuilder printed = new StringBuilder();

  /** Returns a stream that is collected, and still reaches the given one. */
  PrintStream collecting(PrintStream stream) {
    return new PrintStream(
        new DecodingOutputStream(
            text -> {
              add(text);
              stream.print(text);
            }),
        true,
        StandardCharsets.UTF_8);
  }

  /** Our own last sentence says all there is to say. Anything else needs an introduction. */
  synchronized String text() {
    String all = printed.toString().strip();
    List<String> lines = all.lines().toList();
    String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
    return last.startsWith(OURS)
        ? last.substring(OURS.length())
        : ("Casement has stopped because of an error. If that happens again, unpack the zip into a"
                + " new folder, or run casement.cmd --verbose in a terminal.\n\n"
                + all)
            .strip();
  }

  private synchronized void add(String text) {
    printed.append(text).delete(0, Math.max(0, printed.length() - MAX_CHARACTERS));
  }
}
