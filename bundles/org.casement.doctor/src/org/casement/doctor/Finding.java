package org.casement.doctor;

/**
 * The outcome of one check.
 *
 * @param check names it for scripts, so it never changes
 * @param message what was found, and how to mend it
 */
public record Finding(String check, Status status, String message) {
  /** A warning is about something that sharing can do without. */
  public enum Status {
    OK,
    WARNING,
    FAILED
  }

  static Finding ok(String check, String message) {
    return new Finding(check, Status.OK, message);
  }

  static Finding warning(String check, String message) {
    return new Finding(check, Status.WARNING, message);
  }

  static Finding failed(String check, String message) {
    return new Finding(check, Status.FAILED, message);
  }
}
