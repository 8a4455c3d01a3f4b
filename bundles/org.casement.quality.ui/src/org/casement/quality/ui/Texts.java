package org.casement.quality.ui;

import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import org.casement.room.api.NetworkQuality;

/** Looks up and formats this bundle's strings, which are in {@code texts.properties}. */
final class Texts {
  private static final ResourceBundle BUNDLE =
      ResourceBundle.getBundle("org.casement.quality.ui.texts");

  private Texts() {}

  static String get(String key, Object... values) {
    return BUNDLE.getString(key).formatted(values);
  }

  static String of(String prefix, Enum<?> value, Object... values) {
    return get(prefix + "." + idOf(value), values);
  }

  static String idOf(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  static String level(Optional<NetworkQuality> quality) {
    return get(quality.map(known -> "level." + known.level()).orElse("level.unknown"));
  }
}
