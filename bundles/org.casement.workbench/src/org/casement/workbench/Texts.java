package org.casement.workbench;

import java.util.ResourceBundle;

/** The workbench's strings, from {@code texts.properties}. The model's are in {@code OSGI-INF}. */
public final class Texts {
  private static final ResourceBundle BUNDLE =
      ResourceBundle.getBundle("org.casement.workbench.texts");

  private Texts() {}

  public static String get(String key, Object... values) {
    return BUNDLE.getString(key).formatted(values);
  }
}
