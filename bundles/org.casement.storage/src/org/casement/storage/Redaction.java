package org.casement.storage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes secrets out of a sentence that repeats what a user typed, or what a library said. */
public final class Redaction {
  private static final Pattern WORD = Pattern.compile("\\S+");

  /**
   * A query, or a fragment with fields as an invitation's. A TURN server's transport is no secret.
   */
  private static final Pattern FIELDS = Pattern.compile("\\?(?!transport=\\w++(?!&))|#[\\w-]++=");

  private Redaction() {}

  public static String of(String text) {
    return WORD.matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(withoutFields(withoutLogin(word.group()))));
  }

  /** People do not escape their passwords, so it reaches to the last at sign. Examples say HOST. */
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
