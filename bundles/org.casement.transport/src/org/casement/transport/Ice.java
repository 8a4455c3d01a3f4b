package org.casement.transport;

import java.util.List;

/**
 * The ICE configuration of one connection: its STUN and TURN servers.
 *
 * @param urls each begins with {@code stun:}, {@code turn:} or {@code turns:}
 * @param user with {@code password}, the credentials for all the TURN servers
 * @param relayOnly whether to use only routes through a TURN server
 */
public record Ice(List<String> urls, String user, String password, boolean relayOnly) {
  /** No servers, so only host candidates are gathered. */
  public static final Ice NONE = new Ice(List.of(), "", "", false);

  public Ice {
    urls = List.copyOf(urls);
  }

  /** Leaves out the credentials, so that it is safe to log. */
  @Override
  public String toString() {
    return "Ice" + urls;
  }
}
