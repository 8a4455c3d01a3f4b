package org.casement.room.model;

import java.util.regex.Pattern;

/** Makes text from another participant, such as a name, safe to show. */
public final class Labels {
  public static final int MAX_LENGTH = 80;

  /** Controls, line breaks and direction overrides could disguise what the host is asked. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  private Labels() {}

  /** Returns one printable line of bounded length, or {@code fallback} if nothing is left. */
  public static String clean(String text, String fallback) {
    String clean = UNPRINTABLE.matcher(text).replaceAll(" ").strip();
    int length = Math.min(MAX_LENGTH, clean.codePointCount(0, clean.length()));
    return clean.isEmpty() ? fallback : clean.substring(0, clean.offsetByCodePoints(0, length));
  }
}
