package org.casement.viewer;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A signaling backend's browser half, checked so that nothing in it can add to the page or to its
 * policy other than a scheme and origins.
 *
 * @param scriptId changes whenever the script does
 */
record Half(String scheme, List<String> origins, String scriptId, Supplier<byte[]> script) {
  /** The viewer dials the schemes of a WebSocket's address itself. */
  private static final Pattern SCHEME = Pattern.compile("(?!(wss?|https?)$)[a-z][a-z0-9]*");

  /** A wildcard needs two labels after it, so that it cannot stand for a top-level domain. */
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(https?|wss?)://(\\*\\.[a-zA-Z0-9-]+\\.)?[a-zA-Z0-9-]+(\\.[a-zA-Z0-9-]+)*(:\\d{1,5})?");

  Half {
    origins = List.copyOf(origins);
    if (!SCHEME.matcher(scheme).matches()) {
      throw new IllegalArgumentException(
          "its scheme \"%s\" must be lower-case letters and digits, and not ws, wss, http or https"
              .formatted(scheme));
    }
    for (String origin : origins) {
      if (!ORIGIN.matcher(origin).matches()) {
        throw new IllegalArgumentException(
            "\"%s\" is not an origin like https://example.com:8443".formatted(origin));
      }
    }
  }

  String fileName() {
    return "signaling-" + scheme + ".js";
  }

  /** Tells an open page that it needs other code or another policy, and gets it past caches. */
  String version() {
    return digest((scriptId + origins).getBytes(StandardCharsets.UTF_8));
  }

  static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
