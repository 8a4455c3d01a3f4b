package org.casement.control;

import java.util.ResourceBundle;

/** What a workbench guest reads, in the workbench's language. */
final class Texts {
  private Texts() {}

  static String get(String key) {
    return ResourceBundle.getBundle("org.casement.control.texts").getString(key);
  }
}
