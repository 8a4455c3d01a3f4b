package org.casement.signaling;

/**
 * Thrown when a signaling backend cannot be used. The message is shown to the user, so write one
 * sentence that gives the cause and what to do.
 */
public final class SignalingException extends Exception {
  private static final long serialVersionUID = 1;

  public SignalingException(String message) {
    super(message);
  }

  public SignalingException(String message, Throwable cause) {
    super(message, cause);
  }
}
