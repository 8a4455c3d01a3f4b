package org.casement.signaling.ably;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An Ably API key. Its secret only signs tokens, and is never given to the SDK. */
record ApiKey(String name, String secret) {
  static final String NAME = "[\\w-]+\\.[\\w-]+";

  /** Reads {@code APP.ID:SECRET}. */
  static Optional<ApiKey> parse(String text) {
    String[] halves = text.split(":", 2);
    return text.matches(NAME + ":\\S+")
        ? Optional.of(new ApiKey(halves[0], halves[1]))
        : Optional.empty();
  }

  /** Returns the HMAC-SHA256 of the text. */
  byte[] sign(String text) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
      return mac.doFinal(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has HMAC-SHA256.", e);
    }
  }

  /** Leaves out the secret, so that it is safe to log. */
  @Override
  public String toString() {
    return name;
  }
}
