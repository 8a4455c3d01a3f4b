package org.casement.mqtt;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a broker is, and how to log in to it. {@link #toString} leaves the log-in out, so it is
 * safe in messages.
 *
 * @param uri with the scheme mqtt, mqtts, ws or wss, and no log-in
 */
public record BrokerAddress(
    URI uri, String host, int port, boolean tls, @Nullable String user, @Nullable String password) {
  /**
   * People do not escape the slashes and at signs in a password, so the log-in ends at the last at
   * sign.
   */
  private static final Pattern LOCATION =
      Pattern.compile(
          "(?is)mqtt(?<tls>s?)://(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
              + "(?<host>[\\w.-]+|\\[[\\w:]+\\])(?::(?<port>\\d{1,5}))?/?");

  /**
   * Reads {@code mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]}, and returns empty for anything else. The
   * log-in is taken as written, without percent-decoding.
   */
  public static Optional<BrokerAddress> parse(String location) {
    Matcher parts = LOCATION.matcher(location);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean tls = !parts.group("tls").isEmpty();
    String host = parts.group("host");
    int defaultPort = tls ? 8883 : 1883;
    int port = parts.group("port") == null ? defaultPort : Integer.parseInt(parts.group("port"));
    String uri = (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
    try {
      return port > 65_535
          ? Optional.empty()
          : Optional.of(
              new BrokerAddress(
                  new URI(uri), host, port, tls, parts.group("user"), parts.group("password")));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Returns the address of a broker's ws or wss listener, with no log-in. */
  public static BrokerAddress ofWebSocket(URI url) {
    boolean tls = url.getScheme().equals("wss");
    int defaultPort = tls ? 443 : 80;
    return new BrokerAddress(
        url.getRawPath().isEmpty() ? url.resolve("/mqtt") : url,
        url.getHost(),
        url.getPort() < 0 ? defaultPort : url.getPort(),
        tls,
        null,
        null);
  }

  boolean isWebSocket() {
    return uri.getScheme().startsWith("ws");
  }

  /** Returns {@code USER} or {@code USER:PASSWORD}, if the address has a log-in. */
  public Optional<String> login() {
    return Optional.ofNullable(user).map(name -> password == null ? name : name + ":" + password);
  }

  /** Returns a copy with another log-in. An empty user or password is not sent to the broker. */
  public BrokerAddress withLogin(String newUser, String newPassword) {
    return new BrokerAddress(
        uri,
        host,
        port,
        tls,
        newUser.isEmpty() ? null : newUser,
        newPassword.isEmpty() ? null : newPassword);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
