package org.casement.storage;

import java.util.regex.Pattern;

/** Takes secrets out of a sentence that repeats what a user typed, or what a library said. */
public final class Redaction {
  /** People do not escape their passwords, so it reaches to the last at sign. Examples say HOST. */
  private static final Pattern LOGIN = Pattern.compile("://\\S*@(?!\\]?HOST)");

  /**
   * A query, or a fragment with fields as an invitation's. A TURN server's transport is no secret.
   */
  private static final Pattern FIELDS =
      Pattern.compile(
          "(:[^\\s?#]+)(?:\\?(?!transport=\\w+\\b(?!&))|#(?=[\\w-]+=))\\S*[^\\s\"').,;]");

  private Redaction() {}

  public static String of(String text) {
    return FIELDS.matcher(LOGIN.matcher(text).replaceAll("://")).replaceAll("$1");
  }
}
