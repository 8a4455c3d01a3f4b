package org.casement.workbench.preferences;

import java.util.List;
import java.util.Locale;
import org.casement.storage.Settings;
import org.casement.workbench.text.Languages;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Puts the user's language in force: that of {@code -nl}, else the setting, else the system's. */
public final class LanguageSetting {
  static final String KEY = "language";

  private LanguageSetting() {}

  /** Call this before any text is looked up. Numbers and dates keep the system's format. */
  public static void apply() {
    BundleContext context = FrameworkUtil.getBundle(LanguageSetting.class).getBundleContext();
    String chosen = context.getProperty("osgi.nl.user");
    if (chosen == null) {
      Settings settings = context.getService(context.getServiceReference(Settings.class));
      chosen = settings.section(Themes.SETTINGS).getOrDefault(KEY, "system");
    }
    List<String> wanted =
        chosen.equals("system")
            ? Languages.ofSystem(System.getenv(), Locale.getDefault(Locale.Category.DISPLAY))
            : List.of(chosen);
    Locale format = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Languages.choose(wanted));
    Locale.setDefault(Locale.Category.FORMAT, format);
  }
}
