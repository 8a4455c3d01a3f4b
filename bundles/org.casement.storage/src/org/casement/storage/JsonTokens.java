package org.casement.storage;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Splits a JSON text into tokens with their positions, for edits that must leave the rest as it is.
 */
final class JsonTokens {
  /**
   * Gson accepts single quotes, bare words and three kinds of comment, so this does too. Group 1 is
   * a comment.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(/\\*.*?\\*/|(?://|#)[^\\r\\n]*+)"
              + "|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'"
              + "|[^\\s{}\\[\\]:,/#\\uFEFF]++|[{}\\[\\]:,]");

  private JsonTokens() {}

  /** Returns all tokens except comments. */
  static List<MatchResult> of(String text) {
    return TOKEN.matcher(text).results().filter(token -> token.group(1) == null).toList();
  }

  static boolean hasComments(String text) {
    return TOKEN.matcher(text).results().anyMatch(token -> token.group(1) != null);
  }

  /** Replaces trailing commas with spaces, so that line and column numbers stay the same. */
  static String withoutTrailingCommas(String text) {
    var result = new StringBuilder(text);
    List<MatchResult> tokens = of(text);
    for (int i = 1; i < tokens.size(); i++) {
      String token = tokens.get(i).group();
      if (tokens.get(i - 1).group().equals(",") && (token.equals("}") || token.equals("]"))) {
        result.setCharAt(tokens.get(i - 1).start(), ' ');
      }
    }
    return result.toString();
  }
}
