package org.casement.transport;

/** A transport cannot be used. The message is one sentence for the user, with cause and cure. */
public final class TransportException extends Exception {
  private static final long serialVersionUID = 1;

  public TransportException(String message) {
    super(message);
  }

  public TransportException(String message, Throwable cause) {
    super(message, cause);
  }
}
