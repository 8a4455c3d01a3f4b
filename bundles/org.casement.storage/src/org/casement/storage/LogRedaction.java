package org.casement.storage;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes a text fit for the log: one line of bounded length, without anything that looks like a
 * secret. Users pass logs on, so this hides more than {@link Redaction} does, and would sooner hide
 * too much than too little.
 *
 * <p>It is a safety net for what libraries and exceptions say. It cannot recognise a password or
 * chat in plain prose, so our own code must never log those.
 */
final class LogRedaction {
  private static final String HIDDEN = "[hidden]";
  private static final int MAX_LENGTH = 2_000;

  private record Rule(Pattern pattern, String replacement) {
    Rule(String pattern, String replacement) {
      this(Pattern.compile(pattern), replacement);
    }
  }

  private static final List<Rule> RULES =
      List.of(
          // Line breaks, with which a guest could forge a record, and terminal codes.
          new Rule("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " "),
          // A URL's log-in. An unescaped password may hold spaces and at signs.
          new Rule("://.*@", "://"),
          // The log-in of an address that was typed without its scheme.
          new Rule("(?<!\\S)[^\\s:]*+:\\S*@", HIDDEN + "@"),
          // All that follows a URL's host and port.
          new Rule("(://[^/?#\\s]*+)[/?#]\\S*[^\\s\"').,;]", "$1/" + HIDDEN),
          // JSON and SDP, which parsers quote in their exceptions.
          new Rule("(\\{\\s*+\\\\?\"|\\bv=0\\s|\\bcandidate:\\S).*", HIDDEN),
          // A labelled secret. Nothing shows where its value ends, so the rest of the text goes.
          new Rule(
              "(?i)((?:secret|token|password|pwd|key|credential|ufrag|ticket|authorization|cookie)"
                  + "s?[\"']?\\s*+[=:]\\s*+|\\b(?:room|link|text|title)=|\\bbearer\\s).+",
              "$1" + HIDDEN),
          // Padded base64, such as a TURN password.
          new Rule("(?<![\\w+/])[\\w+/]{16,}+={1,2}(?![\\w\\[])", HIDDEN),
          // A short code, or the six digits.
          new Rule("\\b\\d{6}\\b", HIDDEN));

  /** Base64url or hex that is at least as long as the shortest of ours, the room's id. */
  private static final Pattern LONG_WORD = Pattern.compile("[\\w-]{16,}+");

  /** Long words that are not random: identifiers, constants, exceptions' names and numbers. */
  private static final Pattern READABLE =
      Pattern.compile(
          "(?:[A-Z]?[a-z]{2,}+[-_]?)++\\d{0,5}|[A-Z_]++|[A-Za-z]+(?:Exception|Error)|[\\d-]++");

  private LogRedaction() {}

  static String of(String text) {
    String result = shortened(text);
    for (Rule rule : RULES) {
      result = rule.pattern.matcher(result).replaceAll(rule.replacement);
    }
    return LONG_WORD
        .matcher(Redaction.of(result))
        .replaceAll(word -> READABLE.matcher(word.group()).matches() ? word.group() : HIDDEN);
  }

  /** Cuts between words, because the rules might not recognise half of a secret. */
  private static String shortened(String text) {
    return text.length() <= MAX_LENGTH
        ? text
        : text.substring(0, text.lastIndexOf(' ', MAX_LENGTH) + 1) + "[cut]";
  }
}
