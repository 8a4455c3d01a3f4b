package org.casement.transport.janus;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.casement.proxy.PercentEncoding;
import org.casement.transport.TransportException;

/** The address of a Janus server, with its secrets and the certificate to trust. */
record Server(URI socket, String apiSecret, String adminKey, String trust) {
  private static final List<String> OPTIONS = List.of("api-secret", "admin-key", "trust");
  private static final String FORM = "; write it as janus:ws[s]://HOST[:PORT][/PATH].";

  /**
   * Parses a {@code janus:URL} transport. Options in the URL's query override the settings. Error
   * messages quote neither, because both hold secrets.
   */
  static Server of(String transport, Map<String, ?> settings) throws TransportException {
    String[] halves =
        transport
            .strip()
            .replaceFirst("(?i)^janus:?", "")
            .replaceFirst("^//", "ws://")
            .split("\\?", 2);
    Map<String, String> options = new HashMap<>();
    OPTIONS.forEach(option -> options.put(option, Objects.toString(settings.get(option), "")));
    for (String pair : halves.length > 1 ? halves[1].split("&", 0) : new String[0]) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2 || !OPTIONS.contains(parts[0])) {
        throw new TransportException(
            "Janus's address has an unknown option; the options are "
                + String.join(", ", OPTIONS)
                + ".");
      }
      options.put(parts[0], PercentEncoding.decode(parts[1]));
    }
    return new Server(
        socketOf(halves[0]),
        options.getOrDefault("api-secret", ""),
        options.getOrDefault("admin-key", ""),
        options.getOrDefault("trust", ""));
  }

  /** Names the server without its secrets, for messages and the log. */
  @Override
  public String toString() {
    return "Janus at " + socket.getAuthority();
  }

  private static URI socketOf(String text) throws TransportException {
    try {
      var url = new URI(text);
      if (!String.valueOf(url.getScheme()).matches("wss?")) {
        throw new TransportException("Casement speaks to Janus over WebSocket only" + FORM);
      }
      if (url.getHost() != null
          && url.getPort() <= 65_535
          && url.getUserInfo() == null
          && url.getFragment() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw new TransportException("Janus's address is not a URL" + FORM);
    }
    throw new TransportException("Janus's address needs a host, and takes no log-in" + FORM);
  }
}
