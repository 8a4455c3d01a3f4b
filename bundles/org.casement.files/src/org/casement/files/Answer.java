package org.casement.files;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a recipient replies to the offer of a file. */
enum Answer {
  SAVED,
  DECLINED,
  CANCELLED,
  FAILED;

  static Optional<Answer> of(String code) {
    return Stream.of(values()).filter(answer -> answer.code().equals(code)).findFirst();
  }

  String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  String sentence(String recipient, String file) {
    return switch (this) {
      case SAVED -> "%s has received %s.".formatted(recipient, file);
      case DECLINED -> "%s has declined %s.".formatted(recipient, file);
      case CANCELLED -> "%s has cancelled %s.".formatted(recipient, file);
      case FAILED -> "%s could not receive %s.".formatted(recipient, file);
    };
  }
}
