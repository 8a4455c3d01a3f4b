package org.casement.signaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * STUN and TURN servers that a backend offers to a room. Casement gives them to admitted guests
 * only.
 *
 * @param urls each begins with {@code stun:}, {@code turn:} or {@code turns:}
 * @param user with {@code password}, the credentials for all the TURN servers
 * @since 1.1
 */
public record IceServers(List<String> urls, String user, String password) {
  /** No servers. */
  public static final IceServers NONE = new IceServers(List.of(), "", "");

  public IceServers {
    urls = List.copyOf(urls);
    Objects.requireNonNull(user);
    Objects.requireNonNull(password);
  }

  /**
   * Makes the credentials that coturn's {@code use-auth-secret} expects.
   *
   * @param name the user against whose quota the server counts allocations
   * @param expiry after this, the server accepts no new allocation. Existing ones go on
   */
  public static IceServers expiring(List<String> urls, String secret, String name, Instant expiry) {
    String user = expiry.getEpochSecond() + ":" + name;
    try {
      Mac mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
      return new IceServers(
          urls, user, Base64.getEncoder().encodeToString(mac.doFinal(user.getBytes(UTF_8))));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has HMAC-SHA1.", e);
    }
  }

  /** Leaves out the credentials, so that it is safe to log. */
  @Override
  public String toString() {
    return "IceServers" + urls;
  }
}
