package org.casement.tool;

/**
 * Lets one device in unasked, in this room and in later ones.
 *
 * @param key the device's public key
 * @param token secret and opaque. Store it, and give it back unchanged
 */
public record Pass(String key, String token) {
  public Pass {
    if (!key.matches("[\\w-]{43}") || !token.matches("[\\w-]{43}\\.[\\w-]{43}")) {
      throw new IllegalArgumentException("That is no pass.");
    }
  }

  @Override
  public String toString() {
    return "Pass[" + key + "]";
  }
}
