package org.casement.picture;

/**
 * The exact lane carried something that breaks its format or limits. The lane is of no more use.
 */
final class MalformedPictureException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedPictureException(String message) {
    super(message);
  }
}
