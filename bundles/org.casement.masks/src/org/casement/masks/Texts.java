package org.casement.masks;

import java.util.ResourceBundle;

/** Looks up and formats the view's strings, which are in {@code texts.properties}. */
final class Texts {
  private Texts() {}

  static String get(String key, Object... values) {
    return ResourceBundle.getBundle("org.casement.masks.texts").getString(key).formatted(values);
  }
}
