package org.casement.files;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash that follows a file's bytes in its stream. */
final class Sha256 {
  static final int BYTES = 32;

  private Sha256() {}

  static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
