package org.casement.room.model;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.casement.signaling.IceServers;
import org.casement.transport.Ice;

/**
 * The user's STUN and TURN servers.
 *
 * @param secret shared with the TURN server to make passwords that expire; if empty, {@code user}
 *     and {@code password} are used
 */
public record IceSettings(
    List<String> urls, String user, String password, String secret, boolean relayOnly) {
  public static final String SERVERS = "ice-servers";
  public static final String USER = "turn-user";
  public static final String PASSWORD = "turn-password";
  public static final String SECRET = "turn-secret";
  public static final String RELAY_ONLY = "relay-only";

  /** Each connection gets its own password, which only has to last until it is connected. */
  private static final long PASSWORD_SECONDS = 3_600;

  private static final int MAX_SERVERS = 8;
  private static final Pattern URL =
      Pattern.compile(
          "(stun|turns?):([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::([1-9]\\d{0,4}))?(\\?transport=(?:udp|tcp))?");

  /** One server's URL, taken apart. */
  public record Server(String scheme, String host, int port) {
    public static Server of(String url) {
      Matcher parts = URL.matcher(url);
      if (!parts.matches()) {
        throw new IllegalArgumentException("That is no URL of a server.");
      }
      int usual = parts.group(1).equals("turns") ? 5349 : 3478;
      return new Server(
          parts.group(1),
          parts.group(2),
          parts.group(3) == null ? usual : Integer.parseInt(parts.group(3)));
    }
  }

  static IceSettings of(Map<String, String> settings) throws RoomException {
    var read =
        new IceSettings(
            urls(settings.getOrDefault(SERVERS, "")),
            settings.getOrDefault(USER, "").strip(),
            settings.getOrDefault(PASSWORD, "").strip(),
            settings.getOrDefault(SECRET, "").strip(),
            RoomOptions.choice(settings, RELAY_ONLY, "false", "true").equals("true"));
    if (hasTurn(read.urls)
        && read.secret.isEmpty()
        && (read.user.isEmpty() || read.password.isEmpty())) {
      throw new RoomException(
          Problem.USAGE,
          "A TURN server needs " + SECRET + ", or " + USER + " and " + PASSWORD + ".");
    }
    return read;
  }

  /**
   * Parses a list of servers as people write it: between commas or spaces, quoted, or with slashes.
   */
  public static List<String> urls(String text) throws RoomException {
    List<String> urls =
        Arrays.stream(text.split("[\\s,;\"']+", 0))
            .filter(url -> !url.isEmpty())
            .map(
                url ->
                    url.toLowerCase(Locale.ROOT)
                        .replaceFirst("://", ":")
                        .replaceFirst("/(?=\\?|$)", ""))
            .distinct()
            .toList();
    for (String url : urls) {
      if (!isUsable(url)) {
        throw new RoomException(
            Problem.USAGE,
            url.contains("@")
                ? "A TURN server's user and password have settings of their own, and no place in its URL."
                : "\""
                    + url
                    + "\" is no STUN or TURN server; write stun:HOST, turn:HOST:PORT or turns:HOST:PORT.");
      }
    }
    if (urls.size() > MAX_SERVERS) {
      throw new RoomException(
          Problem.USAGE, "Name " + MAX_SERVERS + " STUN and TURN servers at most.");
    }
    return urls;
  }

  /**
   * Adds the servers that a signaling backend offers, unless the user has a TURN server of their
   * own.
   */
  public IceSettings with(IceServers offered) {
    if (hasTurn(urls) || offered.urls().isEmpty()) {
      return this;
    }
    List<String> both = Stream.concat(offered.urls().stream(), urls.stream()).distinct().toList();
    return new IceSettings(
        usableUrls(String.join(" ", both)), offered.user(), offered.password(), "", relayOnly);
  }

  /**
   * Checks that a host can use these settings. A guest may ask for a relay without naming one,
   * because the host may supply it.
   */
  public void checkForHosting() throws RoomException {
    if (relayOnly && !hasTurn(urls)) {
      throw new RoomException(
          Problem.USAGE,
          RELAY_ONLY + " needs a TURN server; use a relay that has one, name one, or turn it off.");
    }
  }

  /** The servers and credentials for one connection. With a secret, the password expires. */
  public Ice forParticipant(String participant, Instant now) {
    if (secret.isEmpty()) {
      return new Ice(urls, user, password, relayOnly);
    }
    var minted = IceServers.expiring(urls, secret, participant, now.plusSeconds(PASSWORD_SECONDS));
    return new Ice(urls, minted.user(), minted.password(), relayOnly);
  }

  /**
   * Combines the host's servers with this user's own. The host's are used if it gave any, and
   * either side can insist on a relay.
   */
  public Ice complete(Ice given, Instant now) {
    Ice chosen = given.urls().isEmpty() ? forParticipant("guest", now) : given;
    return new Ice(chosen.urls(), chosen.user(), chosen.password(), relayOnly || given.relayOnly());
  }

  /** The valid URLs in a list from the host, which has spaces between them. */
  public static List<String> usableUrls(String text) {
    return Arrays.stream(text.split(" ", 0))
        .filter(IceSettings::isUsable)
        .limit(MAX_SERVERS)
        .toList();
  }

  /** Leaves out the credentials. */
  @Override
  public String toString() {
    return "IceSettings" + urls;
  }

  public static boolean hasTurn(List<String> urls) {
    return urls.stream().anyMatch(url -> url.startsWith("turn"));
  }

  private static boolean isUsable(String url) {
    return URL.matcher(url).matches()
        && Server.of(url).port <= 65_535
        && !url.matches("stun:.*\\?.*|turns:.*=udp");
  }
}
