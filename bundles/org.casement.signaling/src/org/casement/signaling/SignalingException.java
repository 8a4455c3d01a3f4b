package org.casement.signaling;

/** A backend cannot be used. The message is one sentence for the user, with cause and cure. */
public final class SignalingException extends Exception {
  private static final long serialVersionUID = 1;

  public SignalingException(String message) {
    super(message);
  }

  public SignalingException(String message, Throwable cause) {
    super(message, cause);
  }
}
