package org.casement.signaling.ably;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The token with which guests reach one room. A link carries only the parts that vary, in a third
 * of the JWT's length.
 */
record GuestToken(Endpoint endpoint, RoomChannels channels, Claims claims, String signature) {
  static final String SCHEME = "ably";

  /** Mail and chat programs often leave the sentence's punctuation on the end of a link. */
  private static final Pattern VIA =
      Pattern.compile(
          SCHEME
              + ":(?:(wss?://[^/]+)/)?("
              + ApiKey.NAME
              + "):([\\w-]{16}):([\\w-]{43}):(\\d{1,6}):(\\d{10})\\W*");

  static GuestToken issue(AblyConfig config, RoomChannels channels, long nowSeconds) {
    Claims claims = config.claims(channels.guestCapability(), nowSeconds);
    return new GuestToken(config.endpoint(), channels, claims, claims.signature(config.key()));
  }

  static Optional<GuestToken> parse(String via) {
    Matcher parts = VIA.matcher(via);
    if (!parts.matches()) {
      return Optional.empty();
    }
    var channels = new RoomChannels(parts.group(3));
    var claims =
        new Claims(
            parts.group(2),
            channels.guestCapability(),
            Long.parseLong(parts.group(6)),
            Long.parseLong(parts.group(5)));
    return (parts.group(1) == null ? Optional.of(Endpoint.DEFAULT) : Endpoint.parse(parts.group(1)))
        .map(endpoint -> new GuestToken(endpoint, channels, claims, parts.group(4)));
  }

  String via() {
    return "%s:%s%s:%s:%s:%s:%s"
        .formatted(
            SCHEME,
            endpoint.equals(Endpoint.DEFAULT) ? "" : endpoint.url() + "/",
            claims.keyName(),
            channels.room(),
            signature,
            claims.seconds(),
            claims.issued());
  }

  String jwt() {
    return claims.jwt(signature);
  }

  /** Whether half of its life is over, or the clock has been set back since it was issued. */
  boolean isDueForRenewal(long nowSeconds) {
    long age = nowSeconds - claims.issued();
    return age < 0 || 2 * age >= claims.seconds();
  }

  /** Leaves out the signature, so that it is safe to log. */
  @Override
  public String toString() {
    return "GuestToken[" + channels.room() + "]";
  }
}
