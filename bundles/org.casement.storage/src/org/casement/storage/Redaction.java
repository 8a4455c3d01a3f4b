package org.casement.storage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes log-ins, queries and invitation fields from the URLs in a message that quotes a user or a
 * library.
 */
public final class Redaction {
  private static final Pattern WORD = Pattern.compile("\\S+");

  /**
   * The start of a query, or of a fragment with fields such as an invitation has. A TURN URL's
   * {@code ?transport=} alone is not secret.
   */
  private static final Pattern FIELDS = Pattern.compile("\\?(?!transport=\\w++(?!&))|#[\\w-]++=");

  private Redaction() {}

  public static String of(String text) {
    return WORD.matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(withoutFields(withoutLogin(word.group()))));
  }

  /**
   * People do not escape their passwords, so the log-in is taken to reach the last at sign. The
   * examples in our own messages, whose host is HOST, stay whole.
   */
  private static String withoutLogin(String word) {
    int start = word.indexOf("://");
    int at = word.lastIndexOf('@');
    boolean hasLogin =
        start >= 0
            && at > start
            && !word.startsWith("HOST", at + 1)
            && !word.startsWith("]HOST", at + 1);
    return hasLogin ? word.substring(0, start + "://".length()) + word.substring(at + 1) : word;
  }

  private static String withoutFields(String word) {
    int end = word.length();
    while (end > 0 && "\"').,;?".indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    int colon = word.indexOf(':');
    Matcher fields = FIELDS.matcher(word.substring(0, end));
    return colon >= 0 && fields.find(colon)
        ? word.substring(0, fields.start()) + word.substring(end)
        : word;
  }
}
