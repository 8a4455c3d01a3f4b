package org.casement.signaling;

import java.net.URI;
import java.util.Objects;

/**
 * A way by which guests come in.
 *
 * @param page where the viewer is served. It ends in a slash; links add a fragment to it, and short
 *     links a code
 * @param label tells the host which way this is, such as the name of a network adapter
 * @param via where guests signal, in a form that docs/protocol.md lists; empty for the WebSocket
 *     {@code signal} beside the page. It becomes a part of the link
 */
public record Entrance(URI page, String label, String via) {
  public Entrance {
    if (page.getHost() == null || !String.valueOf(page.getRawPath()).endsWith("/")) {
      throw new IllegalArgumentException("A page needs a host, and a path that ends in a slash.");
    }
    Objects.requireNonNull(label);
    Objects.requireNonNull(via);
  }

  public Entrance(URI page, String label) {
    this(page, label, "");
  }

  /** Whether only this computer can use it. */
  public boolean isLocalOnly() {
    return "127.0.0.1".equals(page.getHost());
  }
}
