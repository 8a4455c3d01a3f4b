package org.casement.storage;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the known name that a misspelt one was probably meant to be. */
final class Spelling {
  private Spelling() {}

  static Optional<String> nearest(String typed, Collection<String> known) {
    return known.stream().sorted().min(Comparator.comparingInt(name -> distance(typed, name)));
  }

  /** The Levenshtein distance, ignoring case and separators. */
  static int distance(String one, String other) {
    String a = letters(one);
    String b = letters(other);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
  }
}
