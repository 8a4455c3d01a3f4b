package org.casement.capture;

/**
 * Thrown when a source cannot be listed, opened or read. The message is shown to the user, so write
 * one sentence that gives the cause and what to do.
 */
public final class CaptureException extends Exception {
  private static final long serialVersionUID = 1;

  public CaptureException(String message) {
    super(message);
  }

  public CaptureException(String message, Throwable cause) {
    super(message, cause);
  }
}
