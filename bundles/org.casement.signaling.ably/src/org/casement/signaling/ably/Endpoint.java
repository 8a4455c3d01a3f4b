package org.casement.signaling.ably;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The server at which clients reach Ably. */
record Endpoint(boolean tls, String host, int port) {
  static final Endpoint DEFAULT = new Endpoint(true, "main.realtime.ably.net", 443);

  /** The JavaScript SDK would take any other name without a dot for one of Ably's clusters. */
  private static final Pattern FORM =
      Pattern.compile("(?:(wss?)://)?(localhost|[a-z\\d-]+(?:\\.[a-z\\d-]+)+)(?::(\\d{1,5}))?/?");

  /** Reads {@code [ws[s]://]HOST[:PORT]}. Without a scheme, TLS is used. */
  static Optional<Endpoint> parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean tls = !"ws".equals(parts.group(1));
    int port = parts.group(3) == null ? (tls ? 443 : 80) : Integer.parseInt(parts.group(3));
    return Optional.of(new Endpoint(tls, parts.group(2), port))
        .filter(any -> port > 0 && port <= 0xFFFF);
  }

  String url() {
    return (tls ? "wss://" : "ws://") + host + ":" + port;
  }

  /** Names the service at the start of a sentence. */
  @Override
  public String toString() {
    return equals(DEFAULT) ? "Ably" : "Ably at " + host + ":" + port;
  }
}
