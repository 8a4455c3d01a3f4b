package org.casement.workbench.state;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a server's address in what a user has pasted. */
public final class PastedServer {
  private static final Pattern URLS =
      Pattern.compile("(?i)[a-z][a-z+]*://[^\\s\"'`<>]+(?:(?<=,)\\s+[a-z]+://[^\\s\"'`<>]+)*");
  private static final Pattern BARE_NAME =
      Pattern.compile("([!-~]+@)?[\\w-]+(\\.[\\w-]+)+(:\\d+)?(/\\S*)?");

  private PastedServer() {}

  /**
   * The address may stand in a command, a sentence or quotes. A name with no scheme is taken for a
   * relay with TLS, so that its token is never sent in the clear by accident.
   */
  public static Optional<String> addressIn(String pasted) {
    String text = pasted.replaceAll("[\\u200b\\ufeff]", "").replace('\u00a0', ' ').strip();
    Matcher urls = URLS.matcher(text);
    if (urls.find()) {
      return Optional.of(urls.group().replaceFirst("[.,;)\\u201d\\u2019]+$", ""));
    }
    return BARE_NAME.matcher(text).matches() ? Optional.of("wss://" + text) : Optional.empty();
  }
}
