package org.casement.launcher;

/** A reason not to start, as a sentence for the user, and the exit status that goes with it. */
final class StartException extends Exception {
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;
  private static final long serialVersionUID = 1;

  private final int status;

  StartException(int status, String sentence) {
    super(sentence);
    this.status = status;
  }

  int status() {
    return status;
  }
}
