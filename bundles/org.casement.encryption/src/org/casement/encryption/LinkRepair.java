package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Pattern;

/**
 * Undoes the escaping that mail and chat programs add to a link. The viewer's link-repair.ts has
 * the same rules.
 */
final class LinkRepair {
  private static final int MAX_LAYERS = 3;
  private static final Pattern ENTITY = Pattern.compile("(?i)&(amp;|#0*38;|#x0*26;)+");
  private static final Pattern ESCAPED_URL = Pattern.compile("(?i)^https?%(25)*3a");

  /** Only the first separator tells, because a name may hold an escaped one on purpose. */
  private static final Pattern ESCAPED_FIELDS =
      Pattern.compile("(?i)^(\\w+%(25)*3d|v=\\w+%(25)*26)");

  /** An address has these escapes only within a log-in, and so before an at sign. */
  private static final Pattern ESCAPED_VIA = Pattern.compile("(?i)^[^@]*%(25)*(40|5b|3a)[^@]*$");

  private LinkRepair() {}

  /** For a link that was escaped as a whole, with its scheme. */
  static String url(String text) {
    return unescapeWhile(ESCAPED_URL, text);
  }

  static String fragment(String text) {
    return unescapeWhile(ESCAPED_FIELDS, text);
  }

  static String via(String text) {
    return unescapeWhile(ESCAPED_VIA, text);
  }

  /** Decodes a field's value. A percent sign that starts no escape stays as it is. */
  static String decode(String text) {
    return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  private static String unescapeWhile(Pattern escaped, String text) {
    String plain = ENTITY.matcher(text).replaceAll("&");
    for (int i = 0; i < MAX_LAYERS && escaped.matcher(plain).find(); i++) {
      plain = ENTITY.matcher(decode(plain.replace("+", "%2B"))).replaceAll("&");
    }
    return plain;
  }
}
