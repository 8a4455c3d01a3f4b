package org.casement.capture;

/** Capture is not possible. The message is one sentence for the user, with cause and cure. */
public final class CaptureException extends Exception {
  private static final long serialVersionUID = 1;

  public CaptureException(String message) {
    super(message);
  }

  public CaptureException(String message, Throwable cause) {
    super(message, cause);
  }
}
