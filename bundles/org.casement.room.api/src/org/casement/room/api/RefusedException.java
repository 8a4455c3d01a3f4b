package org.casement.room.api;

/** Something asked of a room was not done. The message is a sentence for the user. */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1;

  private final String code;

  public RefusedException(String code, String message) {
    super(message);
    this.code = code;
  }

  /** One of the command line's error codes, such as {@code notAllowed}. */
  public String code() {
    return code;
  }
}
