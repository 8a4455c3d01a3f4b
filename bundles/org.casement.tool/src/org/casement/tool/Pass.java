package org.casement.tool;

/**
 * The credential of one trusted device, which lets it join this room and later ones without the
 * host's approval. {@link Door#issue} creates one.
 *
 * @param key the device's public key
 * @param token an opaque secret. Store it, and give it back unchanged
 */
public record Pass(String key, String token) {
  public Pass {
    if (!key.matches("[\\w-]{43}") || !token.matches("[\\w-]{43}\\.[\\w-]{43}")) {
      throw new IllegalArgumentException("That is no pass.");
    }
  }

  /** Leaves out the token, so that the secret cannot reach a log. */
  @Override
  public String toString() {
    return "Pass[" + key + "]";
  }
}
