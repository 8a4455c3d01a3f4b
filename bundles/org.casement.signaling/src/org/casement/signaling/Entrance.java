package org.casement.signaling;

import java.net.URI;

/**
 * An address at which the viewer is served.
 *
 * @param page ends in a slash; links add a fragment to it, and short links a code
 * @param label tells the host which way this is, such as the name of a network adapter
 */
public record Entrance(URI page, String label) {
  /** Whether only this computer can use it. */
  public boolean isLocalOnly() {
    return "127.0.0.1".equals(page.getHost());
  }
}
