package org.casement.signaling.pubsub;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/**
 * The viewer on another server, as a backend's option {@code page} names it.
 *
 * @param url ends in a slash
 * @param isStatic whether the user named its {@code index.html}, which marks a static site
 */
public record ViewerPage(URI url, boolean isStatic) {
  private static final String INDEX = "index.html";

  /** Returns empty unless the text is an http or https URL with no log-in, query or fragment. */
  public static Optional<ViewerPage> parse(String text) {
    boolean isStatic = text.endsWith("/" + INDEX);
    String folder = isStatic ? text.substring(0, text.length() - INDEX.length()) : text;
    try {
      return Optional.of(new URI(folder.replaceFirst("/*$", "/")))
          .filter(url -> String.valueOf(url.getScheme()).matches("https?"))
          .filter(url -> url.getHost() != null && url.getUserInfo() == null)
          .filter(url -> url.getQuery() == null && url.getFragment() == null)
          .map(url -> new ViewerPage(url, isStatic));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
