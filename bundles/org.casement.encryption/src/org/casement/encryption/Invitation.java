package org.casement.encryption;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Locale;

/** What a guest needs in order to ask to join a room. Its {@code toString} holds no secret. */
public final class Invitation {

  private final String room;
  private final byte[] hostKey;
  private final byte[] secret;
  private final String shortCode;

  Invitation(String room, byte[] hostKey, byte[] secret, String shortCode) {
    this.room = room;
    this.hostKey = hostKey;
    this.secret = secret;
    this.shortCode = shortCode;
  }

  private static Invitation issue(String room, byte[] hostKey, SecureRandom random) {
    String shortCode = String.format(Locale.ROOT, "%06d", random.nextInt(1_000_000));
    return new Invitation(room, hostKey, Bytes.random(random, 32), shortCode);
  }

  /** A secret that proves to a relay that a room is this host's. The room's id is its hash. */
  public static String newRoomSecret(SecureRandom random) {
    return Bytes.toText(Bytes.random(random, 32));
  }

  public static Invitation to(String room, Identity host, SecureRandom random) {
    return issue(room, host.publicKey(), random);
  }

  /** An invitation to the same room with a new secret and short code. */
  public Invitation renewed(SecureRandom random) {
    return issue(room, hostKey, random);
  }

  /** The same full link, with another short code. */
  public Invitation withNewShortCode(SecureRandom random) {
    return new Invitation(room, hostKey, secret, renewed(random).shortCode);
  }

  /** The same invitation with another link secret. */
  public Invitation withSecret(String text) {
    return new Invitation(room, hostKey, Bytes.fromText(text), shortCode);
  }

  public String secretText() {
    return Bytes.toText(secret);
  }

  public String room() {
    return room;
  }

  /** This invitation as a guest's session ticket: the host's key, a dot and the secret. */
  public String ticket() {
    return Bytes.toText(hostKey) + "." + Bytes.toText(secret);
  }

  /** Identifies a ticket without revealing its secret. */
  public String ticketId() {
    return Bytes.toText(
        Arrays.copyOf(
            Bytes.sha256("casement/ticket".getBytes(StandardCharsets.US_ASCII), secret),
            Frames.ID_LENGTH));
  }

  public String shortCode() {
    return shortCode;
  }

  /** {@code via} is empty if guests signal at the page's own server. */
  public String link(URI page, String via) {
    return "%s#v=%s%s&room=%s&key=%s&secret=%s"
        .formatted(
            page,
            Frames.VERSION,
            field("&", via),
            room,
            Bytes.toText(hostKey),
            Bytes.toText(secret));
  }

  /** The same as {@link #link}, in the form for people to send. Only newer viewers read it. */
  public String compactLink(URI page, String via) {
    return page + "#v=" + CompactKeys.write(this) + field("&", via);
  }

  public String shortLink(URI page, String via) {
    return page + shortCode + field("#", via);
  }

  /** The short link for a static site, which has no page at the code's path. */
  public String staticShortLink(URI page, String via) {
    return page + "#code=" + shortCode + field("&", via);
  }

  /** Colons and slashes stay as they are, so that a short link can still be typed. */
  private static String field(String separator, String via) {
    String escaped = URLEncoder.encode(via, StandardCharsets.UTF_8);
    return via.isEmpty()
        ? ""
        : separator + "via=" + escaped.replace("%3A", ":").replace("%2F", "/");
  }

  byte[] hostKey() {
    return hostKey;
  }

  byte[] secret() {
    return secret;
  }
}
