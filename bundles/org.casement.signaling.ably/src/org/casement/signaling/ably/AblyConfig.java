package org.casement.signaling.ably;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.proxy.PercentEncoding;
import org.casement.signaling.SignalingException;
import org.casement.signaling.pubsub.ViewerPage;

/**
 * A host's options, read from an {@code ably} location and the settings.
 *
 * @param lifetime how long a token lasts
 * @param page where the viewer is served, if not by the host
 */
record AblyConfig(ApiKey key, Endpoint endpoint, Duration lifetime, Optional<ViewerPage> page) {
  static final List<String> OPTIONS = List.of("key", "page", "lifetime", "endpoint");

  private static final Pattern LOCATION =
      Pattern.compile("(?is)ably(?:://(?:([^?]*)@)?([^?]*)(?:\\?(.*))?)?");
  private static final Duration DEFAULT_LIFETIME = Duration.ofHours(12);
  private static final Duration MIN_LIFETIME = Duration.ofSeconds(30);

  /** Ably refuses a token that lasts longer. */
  private static final Duration MAX_LIFETIME = Duration.ofHours(24);

  /** The location overrides the settings. Errors quote neither, because both may hold the key. */
  static AblyConfig of(String location, Map<String, String> settings) throws SignalingException {
    Map<String, String> options = new HashMap<>(settings);
    options.putAll(optionsIn(location.strip()));
    options.replaceAll((name, value) -> value.strip());
    options.values().removeIf(String::isEmpty);
    String endpoint = options.getOrDefault("endpoint", Endpoint.DEFAULT.url());
    String page = options.get("page");
    Endpoint server =
        Endpoint.parse(endpoint)
            .orElseThrow(
                () ->
                    new SignalingException(
                        "Ably's endpoint must be like HOST.DOMAIN[:PORT]; a key goes before it, as in ably://KEY@."));
    return new AblyConfig(
        key(options.getOrDefault("key", "")),
        server,
        options.containsKey("lifetime") ? lifetime(options.get("lifetime")) : DEFAULT_LIFETIME,
        page == null ? Optional.empty() : Optional.of(page(page)));
  }

  Claims claims(String capability, long nowSeconds) {
    return new Claims(key.name(), capability, nowSeconds, lifetime.toSeconds());
  }

  /** Returns credentials for the host's own connections, which may use the matching channels. */
  Credentials credentialsFor(String channels) {
    String capability = "{\"%s\":[\"publish\",\"subscribe\"]}".formatted(channels);
    return new Credentials.Signed(
        endpoint,
        () -> {
          Claims claims = claims(capability, Instant.now().getEpochSecond());
          return claims.jwt(claims.signature(key));
        });
  }

  private static Map<String, String> optionsIn(String location) throws SignalingException {
    Matcher parts = LOCATION.matcher(location);
    if (!parts.matches()) {
      throw new SignalingException(
          "Write Ably's address as ably, with the key in the settings, or as ably://KEY@.");
    }
    Map<String, String> options = new HashMap<>();
    String query = parts.group(3);
    for (String pair : query == null || query.isEmpty() ? new String[0] : query.split("&", 0)) {
      String[] halves = pair.split("=", 2);
      if (halves.length < 2 || !OPTIONS.contains(halves[0])) {
        throw new SignalingException(
            "Ably's address has an unknown option; the options are %s."
                .formatted(String.join(", ", OPTIONS)));
      }
      options.put(halves[0], PercentEncoding.decode(halves[1]));
    }
    if (parts.group(1) != null) {
      options.put("key", PercentEncoding.decode(parts.group(1)));
    }
    if (parts.group(2) != null && !parts.group(2).isEmpty()) {
      options.put("endpoint", parts.group(2));
    }
    return options;
  }

  private static ApiKey key(String text) throws SignalingException {
    String error =
        text.isEmpty()
            ? "Ably needs an API key; copy one from your Ably app into the plug-in's settings."
            : "That is not a whole Ably API key; it has the form APP.ID:SECRET.";
    return ApiKey.parse(text).orElseThrow(() -> new SignalingException(error));
  }

  private static ViewerPage page(String text) throws SignalingException {
    String error =
        "Ably's option page must be like https://HOST/PATH, with no log-in, ? or # in it.";
    return ViewerPage.parse(text).orElseThrow(() -> new SignalingException(error));
  }

  private static Duration lifetime(String text) throws SignalingException {
    String error = "Ably's option lifetime must be like 90m or 12h, between 30s and 24h.";
    Duration lifetime;
    try {
      lifetime = Duration.parse("PT" + text.replace(" ", ""));
    } catch (DateTimeParseException e) {
      throw new SignalingException(error);
    }
    if (lifetime.compareTo(MIN_LIFETIME) < 0 || lifetime.compareTo(MAX_LIFETIME) > 0) {
      throw new SignalingException(error);
    }
    return lifetime;
  }
}
