package org.casement.signaling.ably;

import java.util.Set;

/**
 * Why a connection, a channel or a message has failed.
 *
 * @param code Ably's error code
 * @param detail the message that came with it
 */
record Fault(int code, String detail) {
  /** The kinds of fault that users can tell apart and do something about. */
  enum Kind {
    KEY,
    EXPIRED,
    CHANNEL,
    QUOTA,
    RATE,
    NETWORK,
    OTHER
  }

  static final Fault NO_ANSWER = new Fault(80014, "");
  static final Fault MAY_NOT_SUBSCRIBE = new Fault(40160, "");

  /** The SDK's code for a failure of the socket. Our network engine then writes the detail. */
  static final int SOCKET_FAILED = 80000;

  private static final Set<Integer> KEY_CODES =
      Set.of(40005, 40101, 40130, 40131, 40132, 40140, 40141, 40143, 40144, 40400);
  private static final Set<Integer> QUOTA_CODES =
      Set.of(40111, 40112, 40113, 40114, 40115, 40150, 40151);

  Kind kind() {
    if (KEY_CODES.contains(code)) {
      return Kind.KEY;
    } else if (QUOTA_CODES.contains(code)) {
      return Kind.QUOTA;
    } else if (code == 40142) {
      return Kind.EXPIRED;
    } else if (code == 40160) {
      return Kind.CHANNEL;
    } else if (code / 100 == 429) {
      return Kind.RATE;
    }
    return code / 10_000 == 4 ? Kind.OTHER : Kind.NETWORK;
  }

  /** Whether trying again may work without anybody's help. */
  boolean isTransient() {
    return kind() == Kind.RATE || kind() == Kind.NETWORK;
  }

  /** Returns the cause and its cure, for a host or a guest as the credentials say. */
  String sentence(Credentials credentials) {
    Endpoint ably = credentials.endpoint();
    boolean guest = credentials instanceof Credentials.FromLink;
    return switch (kind()) {
      case KEY ->
          guest
              ? "Ably does not accept this link; it was altered or the host's key has changed, so ask the host for the current one."
              : ably + " does not accept the API key; check that it is whole and not revoked.";
      case EXPIRED ->
          guest
              ? "This link has expired; ask the host for the current one."
              : ably + " takes a new token for expired; check this computer's clock.";
      case CHANNEL ->
          guest
              ? "Ably refuses this room's channels; ask the host to check the API key's capabilities."
              : ably
                  + " refuses Casement's channels; let the API key publish and subscribe on casement:*.";
      case QUOTA ->
          guest
              ? "The host's Ably account has used up its quota; tell the host, or try again later."
              : "The Ably account has used up its quota (error %s); see its limits on Ably's dashboard."
                  .formatted(code);
      case RATE -> "The Ably account is over its rate limit; try again in a moment.";
      case NETWORK ->
          ably
              + " "
              + (code == SOCKET_FAILED && detail.matches("(?s)[a-z].*")
                  ? safeDetail()
                  : "is out of reach; check this computer's network")
              + ".";
      case OTHER -> "%s reports the error %s (%s).".formatted(ably, code, safeDetail());
    };
  }

  /** Leaves out the detail, which may quote a token. */
  @Override
  public String toString() {
    return "error " + code;
  }

  /** The server writes the detail, and may quote a token in it. */
  private String safeDetail() {
    String safe = detail.replaceAll("\\S*eyJ\\S*", "…").replaceAll("\\p{Cntrl}", " ");
    return safe.substring(0, Math.min(safe.length(), 300));
  }
}
