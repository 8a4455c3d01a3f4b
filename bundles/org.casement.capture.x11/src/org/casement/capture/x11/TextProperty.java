package org.casement.capture.x11;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** The types that a window's text property can have, each with its encoding. */
enum TextProperty {
  STRING,
  UTF8_STRING,
  COMPOUND_TEXT;

  String decode(byte[] value) {
    return switch (this) {
      case STRING -> latin1UnlessUtf8(value);
      case UTF8_STRING -> new String(value, UTF_8);
      case COMPOUND_TEXT -> CompoundText.decode(value);
    };
  }

  /**
   * STRING means Latin-1, but many programs put UTF-8 there. Real Latin-1 words with accents are
   * not valid as UTF-8, so the two can be told apart.
   */
  private static String latin1UnlessUtf8(byte[] value) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(value)).toString();
    } catch (CharacterCodingException e) {
      return new String(value, ISO_8859_1);
    }
  }
}
