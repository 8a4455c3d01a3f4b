package org.casement.doctor;

/**
 * The outcome of one check.
 *
 * @param check the check's id, which scripts rely on and which must not change
 * @param message what was found, and how to fix it
 */
public record Finding(String check, Status status, String message) {
  /** A warning means that sharing still works. A failure means that it does not. */
  public enum Status {
    OK,
    WARNING,
    FAILED
  }

  /** Whether no room can be opened at all. After another failure, guests may still get in. */
  public boolean preventsRooms() {
    return status == Status.FAILED && (check.equals("signaling") || check.equals("settings"));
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
