package org.casement.transport;

import java.util.List;

/**
 * The servers that may help one connection to find a path.
 *
 * @param urls of the forms {@code stun:}, {@code turn:} and {@code turns:}
 * @param user with {@code password}, for every TURN server among them
 * @param relayOnly whether to use no path but one through TURN
 */
public record Ice(List<String> urls, String user, String password, boolean relayOnly) {
  public static final Ice NONE = new Ice(List.of(), "", "", false);

  public Ice {
    urls = List.copyOf(urls);
  }

  /** Leaves out the credentials. */
  @Override
  public String toString() {
    return "Ice" + urls;
  }
}
