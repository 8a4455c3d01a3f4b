package org.casement.signaling;

import java.net.URI;
import java.util.Objects;

/**
 * An address at which guests can reach a room: the viewer's page and the signaling endpoint.
 * Invitation links are built from it.
 *
 * @param page the URL that serves the viewer. Its path ends in a slash; a full link appends a
 *     fragment, and a short link a code
 * @param label helps the host tell entrances apart, such as the name of a network adapter
 * @param via the signaling endpoint, in one of the forms that docs/protocol.md lists, or empty for
 *     the WebSocket {@code signal} relative to the page. It becomes a part of the link, so guests
 *     can read it
 */
public record Entrance(URI page, String label, String via) {
  public Entrance {
    if (page.getHost() == null || !String.valueOf(page.getRawPath()).endsWith("/")) {
      throw new IllegalArgumentException("A page needs a host, and a path that ends in a slash.");
    }
    Objects.requireNonNull(label);
    Objects.requireNonNull(via);
  }

  /** Creates an entrance whose guests use the WebSocket {@code signal} relative to the page. */
  public Entrance(URI page, String label) {
    this(page, label, "");
  }

  /** Returns whether the page is at 127.0.0.1, which no other computer can reach. */
  public boolean isLocalOnly() {
    return "127.0.0.1".equals(page.getHost());
  }
}
