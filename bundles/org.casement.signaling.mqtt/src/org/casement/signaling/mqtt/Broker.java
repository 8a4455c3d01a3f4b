package org.casement.signaling.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;

/**
 * What a location and the settings say about a broker.
 *
 * @param address as Paho wants it
 * @param websocket where browsers reach the same broker, with the guests' log-in if there is one
 * @param websocketIsGuessed whether nobody named that address
 * @param page where the viewer is served, if not by the host
 */
record Broker(
    String address,
    String host,
    int port,
    boolean tls,
    String user,
    String password,
    URI websocket,
    boolean websocketIsGuessed,
    Optional<URI> page,
    String trust) {
  static final List<String> OPTIONS = List.of("login", "websocket", "guest-login", "page", "trust");

  private static final int USUAL_WEBSOCKET_PORT = 9001;
  private static final String FORM = "; write it as mqtt://[USER:PASSWORD@]HOST[:PORT].";

  /** Keys and passwords hold slashes, pluses and at signs, which people do not escape. */
  private static final Pattern LOCATION =
      Pattern.compile(
          "(?i)mqtt(s?)://(?:([^?]*)@)?([\\w.-]+|\\[[\\w:]+\\])(?::(\\d{1,5}))?/?(?:\\?(.*))?");

  /** The location's query overrides the settings. No message repeats either: both hold secrets. */
  static Broker of(String location, Map<String, String> settings) throws SignalingException {
    Matcher parts = LOCATION.matcher(location.strip());
    if (!parts.matches() || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > 65_535)) {
      throw new SignalingException("The broker's address has no valid host and port" + FORM);
    }
    Map<String, String> options = new HashMap<>(settings);
    options.putAll(query(parts.group(5)));
    boolean tls = !parts.group(1).isEmpty();
    String host = parts.group(3);
    String login =
        parts.group(2) == null ? options.getOrDefault("login", "") : unescape(parts.group(2));
    String[] halves = login.split(":", 2);
    String websocket = options.getOrDefault("websocket", "");
    String guessed = (tls ? "wss://" : "ws://") + host + ":" + USUAL_WEBSOCKET_PORT;
    String page = options.getOrDefault("page", "");
    int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : tls ? 8883 : 1883;
    return new Broker(
        (tls ? "ssl://" : "tcp://") + host + ":" + port,
        host,
        port,
        tls,
        halves[0],
        halves.length > 1 ? halves[1] : "",
        forGuests(
            url(websocket.isEmpty() ? guessed : websocket, "wss?", "websocket", "ws://HOST:PORT"),
            options.getOrDefault("guest-login", ""),
            login),
        websocket.isEmpty(),
        page.isEmpty()
            ? Optional.empty()
            : Optional.of(
                url(page.replaceFirst("/*$", "/"), "https?", "page", "https://HOST/PATH")),
        options.getOrDefault("trust", ""));
  }

  /** The broker as a guest reaches it, from a link's {@code via}. */
  static Broker forGuest(String via, String trust) throws SignalingException {
    Matcher parts = Pattern.compile("mqtt:(wss?://)(?:([^:@/]*)(?::([^@/]*))?@)?(.*)").matcher(via);
    URI websocket =
        url(
            parts.matches() ? parts.group(1) + parts.group(4) : "",
            "wss?",
            "websocket",
            "ws://HOST:PORT");
    return new Broker(
        websocket.toString(),
        websocket.getHost(),
        websocket.getPort(),
        websocket.getScheme().equals("wss"),
        unescape(Objects.requireNonNullElse(parts.group(2), "")),
        unescape(Objects.requireNonNullElse(parts.group(3), "")),
        websocket,
        false,
        Optional.empty(),
        trust);
  }

  String via() {
    return "mqtt:" + websocket.toASCIIString();
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }

  private static Map<String, String> query(@Nullable String query) throws SignalingException {
    Map<String, String> options = new HashMap<>();
    for (String pair : query == null || query.isEmpty() ? new String[0] : query.split("&", 0)) {
      String[] halves = pair.split("=", 2);
      if (halves.length < 2 || !OPTIONS.contains(halves[0])) {
        throw new SignalingException(
            "The broker's address has an unknown option; the options are %s."
                .formatted(String.join(", ", OPTIONS)));
      }
      options.put(halves[0], unescape(halves[1]));
    }
    return options;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  private static URI url(String text, String schemes, String option, String form)
      throws SignalingException {
    String complaint = "The broker's option %s must be like %s, with no log-in, ? or # in it.";
    try {
      var url = new URI(text);
      if (String.valueOf(url.getScheme()).matches(schemes)
          && url.getHost() != null
          && url.getUserInfo() == null
          && url.getQuery() == null
          && url.getFragment() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw new SignalingException(complaint.formatted(option, form));
    }
    throw new SignalingException(complaint.formatted(option, form));
  }

  private static URI forGuests(URI websocket, String guestLogin, String hostLogin)
      throws SignalingException {
    if (guestLogin.isEmpty()) {
      return websocket;
    }
    // What follows the first colon is the password; a token has no colon and is all secret.
    if (guestLogin
        .substring(guestLogin.indexOf(':') + 1)
        .equals(hostLogin.substring(hostLogin.indexOf(':') + 1))) {
      throw new SignalingException(
          "guest-login goes into the link, so it must not have the host's password or token.");
    }
    String escaped = URLEncoder.encode(guestLogin, UTF_8).replace("+", "%20").replace("%3A", ":");
    return URI.create(websocket.toString().replace("://", "://" + escaped + "@"));
  }
}
