package org.casement.workbench.text;

import java.util.ResourceBundle;

/**
 * Looks up and formats the strings in {@code texts.properties}. The labels of menus, tabs and the
 * toolbar are in {@code OSGI-INF/l10n} instead.
 */
public final class Texts {
  private static final ResourceBundle BUNDLE =
      ResourceBundle.getBundle("org.casement.workbench.text.texts");

  private Texts() {}

  public static String get(String key, Object... values) {
    return BUNDLE.getString(key).formatted(values);
  }
}
