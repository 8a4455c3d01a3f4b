package org.casement.plugins.fetch;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.plugins.PluginException;
import org.casement.proxy.Login;

/**
 * A plug-in's path or URL, as the user typed it. A URL's log-in and query may be secrets, so
 * messages must use {@link #shown}.
 *
 * @param place a path, or a URL without its log-in
 * @param login {@code USER:PASSWORD} as typed, or empty
 * @param feature what followed {@code #}, or empty
 */
public record Location(String place, String login, String feature) {
  /**
   * People do not escape the slashes, at signs and hashes in their passwords. So unless a port
   * follows the first colon, the log-in extends to the last at sign.
   */
  private static final Pattern WITH_LOGIN =
      Pattern.compile("(?s)([\\w+.-]+://)([^/:\\[]*:(?!\\d*(?:[/?#]|$)).*|[^/?#]*)@(.*)");

  public static Location parse(String typed) {
    // File managers copy a path in quotes.
    String text = typed.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    if (new File(text).exists()) {
      return new Location(text, "", "");
    }
    Matcher parts = WITH_LOGIN.matcher(text);
    String login = parts.matches() ? parts.group(2) : "";
    String rest = parts.matches() ? parts.group(1) + parts.group(3) : text;
    int mark = rest.lastIndexOf('#');
    return mark < 0
        ? new Location(rest, login, "")
        : new Location(rest.substring(0, mark), login, rest.substring(mark + 1));
  }

  boolean isOnWeb() {
    return place.matches("(?i)https?://.*");
  }

  URI url() throws URISyntaxException {
    return new URI(place.replace(" ", "%20"));
  }

  /** Returns the value of the Authorization header, if there is a log-in. */
  Optional<String> authorization() {
    return login.isEmpty() ? Optional.empty() : Optional.of(Login.parse(login).header());
  }

  /** Returns the error to report when the server has answered 401. */
  PluginException refusal() {
    return new PluginException(
        shown()
            + (login.isEmpty()
                ? " needs a log-in; write it as https://USER:PASSWORD@HOST/PATH."
                : " does not accept the log-in; check the user and password."));
  }

  public Location withFeature(String id) {
    return new Location(place, login, id);
  }

  /** Returns the same location in a form that does not depend on the working folder. */
  public Location absolute() {
    return isOnWeb() || place.startsWith("file:")
        ? this
        : new Location(file().getAbsolutePath(), login, feature);
  }

  /** Returns the place as a file, given that it is no URL. */
  File file() {
    return place.startsWith("~/")
        ? new File(System.getProperty("user.home"), place.substring(2))
        : new File(place);
  }

  public String shown() {
    return place.contains("://")
        ? place.replaceFirst("(?s)\\?.*", "").replaceFirst("(?s)://.*@", "://")
        : place;
  }

  @Override
  public String toString() {
    return shown();
  }
}
