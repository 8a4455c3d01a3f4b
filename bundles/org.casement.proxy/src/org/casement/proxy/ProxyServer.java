package org.casement.proxy;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A proxy that the user has named, which may be one that cannot be used. {@link #toString} leaves
 * the log-in out, so it is safe in messages.
 *
 * @param host empty if the address could not be read
 * @param source where it was named, such as {@code https_proxy}
 */
record ProxyServer(String scheme, String host, int port, Optional<Login> login, String source) {
  /** People do not escape their passwords, so the log-in ends at the last at sign. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?is)(?:(?<scheme>[a-z][a-z\\d]*)://)?(?:(?<login>.*)@)?"
              + "(?<host>[\\w.-]+|\\[[\\w:.]+\\])(?::(?<port>\\d{1,5}))?/*");

  /** Reads {@code [SCHEME://][USER[:PASSWORD]@]HOST[:PORT]}. Its own log-in comes first. */
  static ProxyServer parse(String address, Optional<Login> otherLogin, String source) {
    // Windows' "set" keeps the quotes in the value.
    Matcher parts = ADDRESS.matcher(address.strip().replaceFirst("^([\"'])(.*)\\1$", "$2"));
    int port =
        parts.matches()
            ? Integer.parseInt(Objects.requireNonNullElse(parts.group("port"), "80"))
            : 0;
    if (port < 1 || port > 65_535) {
      return new ProxyServer("", "", 0, Optional.empty(), source);
    }
    return new ProxyServer(
        Objects.requireNonNullElse(parts.group("scheme"), "http").toLowerCase(Locale.ROOT),
        parts.group("host"),
        port,
        Optional.ofNullable(parts.group("login"))
            .filter(text -> !text.matches(":?"))
            .map(Login::parse)
            .or(() -> otherLogin),
        source);
  }

  /** Says why this proxy cannot be used, as the rest of a sentence that begins with its name. */
  Optional<String> defect() {
    if (scheme.equals("http")) {
      return Optional.empty();
    } else if (host.isEmpty()) {
      return Optional.of("has no valid address; write it as http://[USER:PASSWORD@]HOST:PORT");
    } else if (scheme.startsWith("socks")) {
      return Optional.of(
          "is a SOCKS proxy, which Casement cannot use; name an HTTP proxy, or none, under"
              + " Preferences > Proxy");
    }
    return Optional.of("is not a plain HTTP proxy; if it is one, begin its address with http://");
  }

  @Override
  public String toString() {
    return "proxy " + (host.isEmpty() ? "" : host + ":" + port + " ") + "from " + source;
  }
}
