package org.casement.signaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.OptionalInt;

/**
 * Where a room wants to be found.
 *
 * @param location {@code lan} or a URL. It may hold credentials, so keep it out of logs and links
 * @param roomSecret proves to a server that the room is this host's; guests never get it
 * @param port the port that the user asked for, for backends that listen; 0 means any
 */
public record RendezvousRequest(String location, String roomSecret, OptionalInt port) {
  /** The id by which guests with the full link find the room. */
  public String room() {
    return roomOf(roomSecret);
  }

  /** The first 12 bytes of the secret's SHA-256, in base64url. */
  public static String roomOf(String roomSecret) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(roomSecret.getBytes(UTF_8));
      return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, 12));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  @Override
  public String toString() {
    return "RendezvousRequest[" + room() + "]";
  }
}
