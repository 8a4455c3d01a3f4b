package org.casement.cli;

/**
 * One line of standard input.
 *
 * @param command the first word, which is empty for a blank line
 * @param argument the rest of the line, which may be empty
 */
record PromptLine(String command, String argument) {
  /** The line is not a valid command. The message says why, as the first part of a sentence. */
  static final class UsageException extends Exception {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
      super(message);
    }
  }

  /** Ignores byte-order marks, which a script that was saved on Windows may have. */
  static PromptLine parse(String text) {
    String[] words = text.replace("\uFEFF", "").strip().split("\\s+", 2);
    return new PromptLine(words[0], words.length > 1 ? words[1] : "");
  }

  boolean is(String name) {
    return command.equals(name);
  }

  String requireArgument() throws UsageException {
    if (argument.isEmpty()) {
      throw new UsageException("\"" + command + "\" needs a value");
    }
    return argument;
  }

  int requireNumber() throws UsageException {
    if (!argument.matches("\\d{1,9}")) {
      throw new UsageException("\"" + command + "\" needs a number");
    }
    return Integer.parseInt(argument);
  }

  void requireNoArgument() throws UsageException {
    if (!argument.isEmpty()) {
      throw new UsageException("\"" + command + "\" takes no value");
    }
  }
}
