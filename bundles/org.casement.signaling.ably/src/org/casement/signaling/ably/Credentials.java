package org.casement.signaling.ably;

import java.util.function.Supplier;

/** Where a client connects, and with which token. */
sealed interface Credentials {
  Endpoint endpoint();

  /** Whoever has the key signs a new token whenever the SDK needs one. */
  record Signed(Endpoint endpoint, Supplier<String> tokens) implements Credentials {}

  /** A guest has the one token of its link. */
  record FromLink(GuestToken token) implements Credentials {
    @Override
    public Endpoint endpoint() {
      return token.endpoint();
    }
  }
}
