package org.casement.encryption;

/** A message was cut short, altered, or sealed with other keys. */
final class NotAuthenticException extends Exception {
  private static final long serialVersionUID = 1;
}
