package org.casement.workbench.preferences;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/**
 * Felix Metatype reads properties files as ISO 8859-1, where the rest of Java tries UTF-8 first.
 */
final class MetatypeText {
  private MetatypeText() {}

  /** Returns the text as if it had been read as UTF-8, or unchanged if it was not UTF-8. */
  static String of(String text) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ISO_8859_1.newEncoder().encode(CharBuffer.wrap(text)))
          .toString();
    } catch (CharacterCodingException e) {
      return text;
    }
  }

  static @Nullable String ofNullable(@Nullable String text) {
    return text == null ? null : of(text);
  }
}
