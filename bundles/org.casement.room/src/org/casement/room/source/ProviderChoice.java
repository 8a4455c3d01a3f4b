package org.casement.room.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Schemes that several working providers serve, so that the user may pick one.
 *
 * @param providers the one in use first
 */
public record ProviderChoice(List<String> schemes, List<Provider> providers) {
  /** The room's setting that holds the picks, as {@code SCHEME=BUNDLE} with spaces between. */
  public static final String SETTING = "providers";

  /** A capture provider, known by its bundle. */
  public record Provider(String id, String name) {}

  /** Returns the setting's new value, which keeps the picks for other schemes. */
  public String pick(Provider provider, String setting) {
    Map<String, String> picks = parse(setting);
    schemes.forEach(scheme -> picks.put(scheme, provider.id()));
    return picks.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  static Map<String, String> parse(String setting) {
    Map<String, String> picks = new LinkedHashMap<>();
    for (String pick : setting.split("[\\s,]+", 0)) {
      String[] halves = pick.split("=", 2);
      if (halves.length == 2) {
        picks.put(halves[0], halves[1]);
      }
    }
    return picks;
  }
}
