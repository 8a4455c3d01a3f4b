package org.casement.signaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.OptionalInt;

/**
 * The parameters with which a host opens a {@link Rendezvous}.
 *
 * @param location {@code lan}, or the URL of a relay or broker. It may hold credentials, so keep it
 *     out of logs and links
 * @param roomSecret proves to a server that this host owns the room's id; guests never get it
 * @param port the port that the user asked for, for a backend that listens; 0 means any free port
 */
public record RendezvousRequest(String location, String roomSecret, OptionalInt port) {
  /** Returns the room's id, which full links carry and by which guests find the room. */
  public String room() {
    return roomOf(roomSecret);
  }

  /** Derives a room's id from its secret: the first 12 bytes of the SHA-256, in base64url. */
  public static String roomOf(String roomSecret) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(roomSecret.getBytes(UTF_8));
      return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, 12));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /** Leaves out the location and the secret, so that it is safe to log. */
  @Override
  public String toString() {
    return "RendezvousRequest[" + room() + "]";
  }
}
