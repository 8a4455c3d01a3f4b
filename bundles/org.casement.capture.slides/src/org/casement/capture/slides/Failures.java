package org.casement.capture.slides;

import java.io.IOException;

/** Words what a decoder has thrown. */
final class Failures {
  private static final int MAX_LENGTH = 160;

  private Failures() {}

  /** Returns a part of a sentence. A message may quote the file, and so hold any character. */
  static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "it is too large for the memory";
    }
    if (failure instanceof LinkageError) {
      return "this Java lacks a library: " + failure.getMessage();
    }
    String message = failure instanceof IOException ? failure.getMessage() : null;
    if (message == null) {
      return "its data is malformed";
    }
    String plain = message.replaceAll("\\p{Cc}", " ").replaceFirst("[.!\\s]+$", "");
    return plain.length() > MAX_LENGTH ? plain.substring(0, MAX_LENGTH) + "…" : plain;
  }
}
