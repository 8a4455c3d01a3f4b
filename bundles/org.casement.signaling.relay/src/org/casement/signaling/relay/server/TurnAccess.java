package org.casement.signaling.relay.server;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.casement.signaling.IceServers;

/**
 * The STUN and TURN servers that a relay hands to its hosts.
 *
 * @param secret shared with the TURN server. It never leaves the relay
 * @param lifetime how long a host's credentials last
 */
public record TurnAccess(List<String> urls, String secret, Duration lifetime) {
  IceServers credentials(String name, Instant now) {
    return secret.isEmpty()
        ? new IceServers(urls, "", "")
        : IceServers.expiring(urls, secret, name, now.plus(lifetime));
  }

  /** Early enough that what a host gives a guest always has most of its lifetime left. */
  Duration renewalInterval() {
    return lifetime.dividedBy(3);
  }

  @Override
  public String toString() {
    return "TurnAccess" + urls;
  }
}
