package org.casement.proxy;

import java.net.URI;
import java.util.Locale;
import java.util.Objects;

/**
 * The server at the far end of a connection.
 *
 * @param host in lower case, and in brackets if it is an IPv6 address
 */
record Target(String host, int port, boolean tls) {
  /** Reads the authority itself, because {@link URI} sees no host in a name with an underscore. */
  static Target of(URI url) {
    boolean tls = String.valueOf(url.getScheme()).matches("(?i)(http|ws|mqtt)s");
    String[] parts =
        Objects.requireNonNullElse(url.getRawAuthority(), "")
            .replaceFirst(".*@", "")
            .split(":(?=\\d{0,5}$)", 2);
    int defaultPort = tls ? 443 : 80;
    return new Target(
        parts[0].toLowerCase(Locale.ROOT),
        parts.length < 2 || parts[1].isEmpty() ? defaultPort : Integer.parseInt(parts[1]),
        tls);
  }

  /** Returns the server's root as a web address, which is the form that proxies' rules match. */
  URI url() {
    return URI.create((tls ? "https://" : "http://") + this + "/");
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
