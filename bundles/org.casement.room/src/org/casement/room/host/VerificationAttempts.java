package org.casement.room.host;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.casement.room.model.DisconnectReason;

/**
 * Limits a man in the middle's attempts at making the six digits match. A guest can compute its
 * digits as soon as it has the host's random number, and can disconnect unseen if they do not suit
 * it. The count is for the whole room, because a relay can invent addresses.
 */
final class VerificationAttempts {
  /** The limit on handshakes that got the number and ended without a join request. */
  static final int MAX_ABANDONED = 20;

  /** How many more than the remaining attempts may hold the number at once. The others wait. */
  static final int MAX_CONCURRENT = 50;

  /** The limit on requests by short code that were withdrawn or refused before the host decided. */
  static final int MAX_WITHDRAWN = 100;

  private final Set<GuestConnection> byCode = new HashSet<>();
  private final Set<GuestConnection> byLink = new HashSet<>();
  private int abandoned;
  private int withdrawn;

  /**
   * Once this is true, the short code is retired. Issuing a new one would only give more attempts
   * to a relay, which learns each code.
   */
  boolean areExhausted() {
    return abandoned >= MAX_ABANDONED || withdrawn >= MAX_WITHDRAWN;
  }

  /**
   * Sends the host's number to a guest that is waiting for it, unless the limits forbid that.
   *
   * @param refusal why a join request would be refused now
   */
  void sendNumberIfAllowed(
      GuestConnection connection, Supplier<Optional<DisconnectReason>> refusal) {
    if (connection.ticket.isPresent()) {
      connection.sendNumber();
    } else if (connection.linkSecret().isPresent()) {
      byLink.add(connection);
      connection.sendNumber();
    } else if (areExhausted()) {
      connection.end(DisconnectReason.RENEWED);
    } else {
      // A guest that will be refused gains nothing from the digits, so it does not count. The
      // refusal is fixed now, in case the room is unlocked before the request.
      connection.refusal = refusal.get();
      if (connection.refusal.isPresent()) {
        connection.sendNumber();
      } else if (abandoned + byCode.size() < MAX_ABANDONED + MAX_CONCURRENT) {
        byCode.add(connection);
        connection.sendNumber();
      }
    }
  }

  void joinRequested(GuestConnection connection, boolean refused) {
    byLink.remove(connection);
    if (byCode.remove(connection) && refused) {
      withdrawn++;
    }
  }

  /** Call it before the connection is ended. */
  void ending(GuestConnection connection, DisconnectReason reason) {
    if (byCode.remove(connection) || byLink.remove(connection)) {
      abandoned++;
    } else if (connection.isWaiting()
        && connection.linkSecret().isEmpty()
        && (reason == DisconnectReason.LEFT || reason == DisconnectReason.LOST)) {
      withdrawn++;
    }
  }

  /** For a new invitation. */
  void reset() {
    byCode.clear();
    byLink.clear();
    abandoned = 0;
    withdrawn = 0;
  }
}
