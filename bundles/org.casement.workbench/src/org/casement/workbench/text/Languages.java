package org.casement.workbench.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses the workbench's language. */
public final class Languages {
  private static final List<Locale> ALL =
      List.of(
          Locale.ENGLISH,
          Locale.GERMAN,
          new Locale("es"),
          Locale.FRENCH,
          Locale.SIMPLIFIED_CHINESE);

  private Languages() {}

  /**
   * Returns the first wanted language that the workbench has, or else English. Regions and scripts
   * are ignored, as in the viewer, so readers of Traditional Chinese get Simplified.
   *
   * @param wanted tags or POSIX locales, such as {@code zh-Hans} or {@code de_AT.UTF-8}
   */
  public static Locale choose(List<String> wanted) {
    return wanted.stream()
        .map(name -> name.split("[-_.@]", 2)[0])
        .flatMap(code -> ALL.stream().filter(each -> each.getLanguage().equalsIgnoreCase(code)))
        .findFirst()
        .orElse(Locale.ENGLISH);
  }

  /**
   * Lists the languages that the system asks for, the best first. Java's own answer is the last
   * resort, because it ignores {@code LANGUAGE} and any locale that is not installed.
   */
  public static List<String> ofSystem(Map<String, String> environment, Locale javas) {
    String locale =
        Stream.of("LC_ALL", "LC_MESSAGES", "LANG")
            .map(name -> environment.getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .filter(value -> !value.matches("POSIX|C(\\..*)?"))
            .orElse(javas.getLanguage());
    return List.of((environment.getOrDefault("LANGUAGE", "") + ":" + locale).split(":"));
  }
}
