package org.casement.workbench.text;

import java.text.BreakIterator;
import java.util.function.Predicate;

/** Shortens a text at its end, between whole characters, and marks the cut. */
public final class Ellipsis {
  private static final String MARK = "…";

  /** Enough to tell two windows apart, and less than the 80 at which a room cuts a track's name. */
  private static final int TITLE_LENGTH = 48;

  private Ellipsis() {}

  /** Shortens a title that shares its line with other things. */
  public static String title(String text) {
    return fit(text, shown -> shown.codePointCount(0, shown.length()) <= TITLE_LENGTH);
  }

  /** Returns the text if it fits, else its longest beginning that fits with the mark. */
  public static String fit(String text, Predicate<String> fits) {
    if (fits.test(text)) {
      return text;
    }
    BreakIterator characters = BreakIterator.getCharacterInstance();
    characters.setText(text);
    String best = MARK;
    int low = 0;
    int high = text.length();
    while (high - low > 1) {
      int middle = (low + high) / 2;
      String candidate = text.substring(0, characters.preceding(middle + 1)).stripTrailing() + MARK;
      if (fits.test(candidate)) {
        best = candidate;
        low = middle;
      } else {
        high = middle;
      }
    }
    return best;
  }
}
