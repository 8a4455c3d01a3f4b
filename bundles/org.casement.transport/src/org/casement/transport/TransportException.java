package org.casement.transport;

/**
 * Thrown when a transport or media server cannot be used. The message is shown to the user, so
 * write one sentence that gives the cause and what to do.
 */
public final class TransportException extends Exception {
  private static final long serialVersionUID = 1;

  public TransportException(String message) {
    super(message);
  }

  public TransportException(String message, Throwable cause) {
    super(message, cause);
  }
}
