package org.casement.picture.codec;

/**
 * Thrown when data on the exact lane breaks its format or limits. Decoding cannot continue after
 * it.
 */
public final class MalformedPictureException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedPictureException(String message) {
    super(message);
  }
}
