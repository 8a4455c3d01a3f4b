package org.casement.signaling.relay.client;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.casement.signaling.SignalingException;

/**
 * One relay's address, and the token for it.
 *
 * @param page the http or https address of its viewer, with no token in it
 */
record RelayAddress(URI page, String token) {
  private static final String FORM = "; write it as wss://HOST[:PORT][/PATH].";

  /** The relays and the region that a location names, as in {@code URL[,URL…][#REGION]}. */
  record Choice(List<RelayAddress> relays, String region) {
    static Choice parse(String location, String defaultToken, String defaultRegion)
        throws SignalingException {
      String[] halves = location.split("#", 2);
      List<RelayAddress> relays = new ArrayList<>();
      for (String url : halves[0].strip().split("[,\\s]+", 0)) {
        relays.add(RelayAddress.parse(url, defaultToken));
      }
      return new Choice(relays, halves.length > 1 ? halves[1].strip() : defaultRegion);
    }
  }

  /** Returns the host name alone, for the log. */
  String host() {
    return page.getHost();
  }

  URI socket(String route) {
    return URI.create("ws" + page.resolve(route).toString().substring("http".length()));
  }

  /** Leaves the token out, so it is safe in messages. */
  @Override
  public String toString() {
    return page.getAuthority() + page.getPath().replaceFirst("/$", "");
  }

  /** Error messages never quote the URL, which may hold a token. */
  private static RelayAddress parse(String text, String defaultToken) throws SignalingException {
    try {
      var url = new URI(text);
      String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
      if (!scheme.matches("(ws|http)s?") || url.getHost() == null || url.getPort() > 65_535) {
        throw new SignalingException("A relay's address has no valid host and port" + FORM);
      }
      if (url.getQuery() != null) {
        throw new SignalingException("A relay's address takes nothing after a ?" + FORM);
      }
      String token = url.getUserInfo() == null ? defaultToken : url.getUserInfo();
      if (!token.matches("[!-~]*")) {
        throw new SignalingException("A relay's token has only ASCII letters, digits and signs.");
      }
      String web = scheme.endsWith("ss") || scheme.endsWith("ps") ? "https" : "http";
      String path = url.getPath().replaceFirst("/*$", "/");
      return new RelayAddress(
          new URI(web, null, url.getHost(), url.getPort(), path, null, null), token);
    } catch (URISyntaxException e) {
      throw new SignalingException("A relay's address is not a URL" + FORM);
    }
  }
}
