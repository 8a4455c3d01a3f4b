package org.casement.capture.audio;

import java.util.ResourceBundle;

/** Looks up and formats the view's strings, which are in {@code texts.properties}. */
final class Texts {
  private Texts() {}

  static String get(String key, Object... values) {
    return ResourceBundle.getBundle("org.casement.capture.audio.texts")
        .getString(key)
        .formatted(values);
  }
}
