package org.casement.workbench.preferences;

import org.casement.storage.Settings;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the light or dark theme, to the CSS engine and to the platform's own widgets. */
@SuppressWarnings("restriction")
public final class Themes {
  private static final Logger LOG = LoggerFactory.getLogger(Themes.class);
  static final String SETTINGS = "org.casement.workbench";
  static final String THEME = "theme";

  private final Settings settings;

  /** Read only once, because after a theme is applied the platform reports that theme instead. */
  private final boolean systemIsDark = Display.isSystemDarkTheme();

  public Themes(Settings settings) {
    this.settings = settings;
  }

  /** Call this before the window opens: e4 reads its first theme from a system property. */
  public void chooseAtStart() {
    System.setProperty("cssTheme", themeId());
    applyToNativeWidgets();
  }

  public void apply(IThemeEngine engine) {
    if (engine.getActiveTheme() == null || !engine.getActiveTheme().getId().equals(themeId())) {
      applyToNativeWidgets();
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

  /** SWT can do this on every platform, but only through an internal class. */
  private void applyToNativeWidgets() {
    try {
      String os = "org.eclipse.swt.internal." + SWT.getPlatform() + ".OS";
      Class.forName(os, true, SWT.class.getClassLoader())
          .getMethod("setTheme", boolean.class)
          .invoke(null, isDark());
    } catch (ReflectiveOperationException e) {
      LOG.debug("Native widgets keep the system's theme", e);
    }
  }
}
