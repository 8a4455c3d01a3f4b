package org.casement.workbench;

import org.casement.storage.Settings;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.slf4j.LoggerFactory;

/** Applies the light or dark theme, to the CSS engine and to the platform's own widgets. */
@SuppressWarnings("restriction")
public final class Themes {
  public static final String SETTINGS = "org.casement.workbench";
  public static final String THEME = "theme";

  private final Settings settings;

  /** Read once, because afterwards the platform reports our own choice. */
  private final boolean systemIsDark = Display.isSystemDarkTheme();

  Themes(Settings settings) {
    this.settings = settings;
  }

  /** The workbench takes its first theme from this property. */
  void chooseAtStart() {
    System.setProperty("cssTheme", themeId());
    tellPlatform();
  }

  public void apply(IThemeEngine engine) {
    if (engine.getActiveTheme() == null || !engine.getActiveTheme().getId().equals(themeId())) {
      tellPlatform();
      engine.setTheme(themeId(), false);
    }
  }

  private String themeId() {
    return "org.casement.theme." + (isDark() ? "dark" : "light");
  }

  private boolean isDark() {
    String choice = settings.section(SETTINGS).getOrDefault(THEME, "system");
    return choice.equals("dark") || (systemIsDark && !choice.equals("light"));
  }

  /** SWT has this switch on every platform, but only in the platform's internal class. */
  private void tellPlatform() {
    try {
      String os = "org.eclipse.swt.internal." + SWT.getPlatform() + ".OS";
      Class.forName(os, true, SWT.class.getClassLoader())
          .getMethod("setTheme", boolean.class)
          .invoke(null, isDark());
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Themes.class).debug("Native widgets keep the system's theme", e);
    }
  }
}
