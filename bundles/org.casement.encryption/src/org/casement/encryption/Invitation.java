package org.casement.encryption;

import java.net.URI;
import java.security.SecureRandom;
import java.util.Locale;

/** What lets a guest knock at a room. Its {@code toString} holds no secret. */
public final class Invitation {
  private final String room;
  private final byte[] hostKey;
  private final byte[] secret;
  private final String shortCode;

  private Invitation(String room, byte[] hostKey, SecureRandom random) {
    this.room = room;
    this.hostKey = hostKey;
    secret = Bytes.random(random, 32);
    shortCode = String.format(Locale.ROOT, "%06d", random.nextInt(1_000_000));
  }

  public static Invitation toNewRoom(Identity host, SecureRandom random) {
    return new Invitation(Bytes.toText(Bytes.random(random, 12)), host.publicKey(), random);
  }

  /** An invitation to the same room with a new secret and short code. */
  public Invitation renewed(SecureRandom random) {
    return new Invitation(room, hostKey, random);
  }

  public String room() {
    return room;
  }

  public String shortCode() {
    return shortCode;
  }

  public String link(URI page) {
    return "%s#v=%s&room=%s&key=%s&secret=%s"
        .formatted(page, Frames.VERSION, room, Bytes.toText(hostKey), Bytes.toText(secret));
  }

  public String shortLink(URI page) {
    return page + shortCode;
  }

  byte[] hostKey() {
    return hostKey;
  }

  byte[] secret() {
    return secret;
  }
}
