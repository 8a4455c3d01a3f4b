package org.casement.encryption;

import java.net.URI;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What lets a guest knock at a room. Its {@code toString} holds no secret. */
public final class Invitation {
  private static final Pattern LINK =
      Pattern.compile("#v=1&room=([\\w-]+)&key=([\\w-]{43})&secret=([\\w-]{43})");

  private final String room;
  private final byte[] hostKey;
  private final byte[] secret;
  private final String shortCode;

  private Invitation(String room, byte[] hostKey, byte[] secret, String shortCode) {
    this.room = room;
    this.hostKey = hostKey;
    this.secret = secret;
    this.shortCode = shortCode;
  }

  /** The inverse of {@link #link} and {@link #shortLink}, for a guest written in Java. */
  public static Invitation fromLinks(String link, String shortLink) {
    Matcher parts = LINK.matcher(link);
    if (!parts.find()) {
      throw new IllegalArgumentException("The link is cut off; copy the whole of it.");
    }
    return new Invitation(
        parts.group(1),
        Bytes.fromText(parts.group(2)),
        Bytes.fromText(parts.group(3)),
        shortLink.substring(shortLink.lastIndexOf('/') + 1));
  }

  private static Invitation issue(String room, byte[] hostKey, SecureRandom random) {
    String shortCode = String.format(Locale.ROOT, "%06d", random.nextInt(1_000_000));
    return new Invitation(room, hostKey, Bytes.random(random, 32), shortCode);
  }

  public static String newRoomId(SecureRandom random) {
    return Bytes.toText(Bytes.random(random, 12));
  }

  public static Invitation to(String room, Identity host, SecureRandom random) {
    return issue(room, host.publicKey(), random);
  }

  /** An invitation to the same room with a new secret and short code. */
  public Invitation renewed(SecureRandom random) {
    return issue(room, hostKey, random);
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
