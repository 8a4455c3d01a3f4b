package org.casement.signaling.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.mqtt.BrokerAddress;
import org.casement.proxy.PercentEncoding;
import org.casement.signaling.SignalingException;
import org.casement.signaling.pubsub.ViewerPage;

/**
 * The options for one broker, read from an {@code mqtt://} location and the settings.
 *
 * @param websocket where browsers reach the same broker, with the guests' log-in if there is one
 * @param websocketIsGuessed whether {@code websocket} is the default, because the user gave none
 * @param page where the viewer is served, if not by the host
 * @param trust the file of certificates to trust, or empty for Java's own list
 */
record BrokerConfig(
    BrokerAddress address,
    URI websocket,
    boolean websocketIsGuessed,
    Optional<ViewerPage> page,
    String trust) {
  static final List<String> OPTIONS = List.of("login", "websocket", "guest-login", "page", "trust");

  private static final int DEFAULT_WEBSOCKET_PORT = 9001;
  private static final String FORM = "; write it as mqtt://[USER:PASSWORD@]HOST[:PORT].";

  /**
   * The location's query overrides the settings. Error messages quote neither, because both may
   * hold secrets.
   */
  static BrokerConfig of(String location, Map<String, String> settings) throws SignalingException {
    String[] parts = location.strip().split("\\?", 2);
    BrokerAddress address =
        BrokerAddress.parse(parts[0])
            .orElseThrow(
                () ->
                    new SignalingException(
                        "The broker's address has no valid host and port" + FORM));
    Map<String, String> options = new HashMap<>(settings);
    options.putAll(query(parts.length > 1 ? parts[1] : ""));
    String login =
        address.login().map(PercentEncoding::decode).orElse(options.getOrDefault("login", ""));
    String[] halves = login.split(":", 2);
    String websocket = options.getOrDefault("websocket", "");
    String guessed =
        (address.tls() ? "wss://" : "ws://") + address.host() + ":" + DEFAULT_WEBSOCKET_PORT;
    String page = options.getOrDefault("page", "");
    return new BrokerConfig(
        address.withLogin(halves[0], halves.length > 1 ? halves[1] : ""),
        withGuestLogin(
            url(websocket.isEmpty() ? guessed : websocket, "wss?", "websocket", "ws://HOST:PORT"),
            options.getOrDefault("guest-login", ""),
            login),
        websocket.isEmpty(),
        page.isEmpty()
            ? Optional.empty()
            : Optional.of(
                ViewerPage.parse(page).orElseThrow(() -> malformed("page", "https://HOST/PATH"))),
        options.getOrDefault("trust", ""));
  }

  /** Reads a guest's options from the {@code via} field of a link. */
  static BrokerConfig forGuest(String via, String trust) throws SignalingException {
    Matcher parts = Pattern.compile("mqtt:(wss?://)(?:([^:@/]*)(?::([^@/]*))?@)?(.*)").matcher(via);
    URI websocket =
        url(
            parts.matches() ? parts.group(1) + parts.group(4) : "",
            "wss?",
            "websocket",
            "ws://HOST:PORT");
    return new BrokerConfig(
        BrokerAddress.ofWebSocket(websocket)
            .withLogin(
                PercentEncoding.decode(Objects.requireNonNullElse(parts.group(2), "")),
                PercentEncoding.decode(Objects.requireNonNullElse(parts.group(3), ""))),
        websocket,
        false,
        Optional.empty(),
        trust);
  }

  /** Returns the {@code via} field of a link, which tells guests how to reach the broker. */
  String via() {
    return "mqtt:" + websocket.toASCIIString();
  }

  @Override
  public String toString() {
    return address.toString();
  }

  private static Map<String, String> query(String query) throws SignalingException {
    Map<String, String> options = new HashMap<>();
    for (String pair : query.isEmpty() ? new String[0] : query.split("&", 0)) {
      String[] halves = pair.split("=", 2);
      if (halves.length < 2 || !OPTIONS.contains(halves[0])) {
        throw new SignalingException(
            "The broker's address has an unknown option; the options are %s."
                .formatted(String.join(", ", OPTIONS)));
      }
      options.put(halves[0], PercentEncoding.decode(halves[1]));
    }
    return options;
  }

  private static URI url(String text, String schemes, String option, String form)
      throws SignalingException {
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
      throw malformed(option, form);
    }
    throw malformed(option, form);
  }

  private static SignalingException malformed(String option, String form) {
    return new SignalingException(
        "The broker's option %s must be like %s, with no log-in, ? or # in it."
            .formatted(option, form));
  }

  private static URI withGuestLogin(URI websocket, String guestLogin, String hostLogin)
      throws SignalingException {
    if (guestLogin.isEmpty()) {
      return websocket;
    }
    // Compare the secrets: the password after the first colon, or all of a token, which has none.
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
