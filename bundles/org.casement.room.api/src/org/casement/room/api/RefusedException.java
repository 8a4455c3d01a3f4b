package org.casement.room.api;

/**
 * Reports that a request to a room or a tool was refused or has failed. The message is a sentence
 * for the user.
 */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1;

  private final String code;

  public RefusedException(String code, String message) {
    super(message);
    this.code = code;
  }

  /** Returns one of the error codes in docs/command-line.md, such as {@code notAllowed}. */
  public String code() {
    return code;
  }
}
