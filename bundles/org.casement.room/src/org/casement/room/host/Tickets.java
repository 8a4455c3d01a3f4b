package org.casement.room.host;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.casement.encryption.Invitation;
import org.casement.encryption.Peer;
import org.casement.room.model.Guest;

/**
 * Session tickets, with which an admitted guest rejoins from a reloaded page, with the same id and
 * without approval.
 */
final class Tickets {
  /** How long a ticket outlives its page: enough to reload over a slow link, and no more. */
  private static final long AFTER_LEAVING_MILLIS = 60_000;

  /** A ticket is valid only together with the key that was admitted. */
  record Ticket(Invitation invitation, String key, Guest guest, Optional<String> linkSecret) {
    @Override
    public String toString() {
      return "Ticket[" + guest.id() + "]";
    }
  }

  private final Map<String, Ticket> byGuest = new HashMap<>();
  private final Map<String, Long> departed = new HashMap<>();

  Ticket issue(Guest guest, String key, Optional<String> linkSecret, Supplier<Invitation> fresh) {
    departed.remove(guest.id());
    return byGuest.computeIfAbsent(
        guest.id(), any -> new Ticket(fresh.get(), key, guest, linkSecret));
  }

  Optional<Ticket> find(String ticketId) {
    return byGuest.values().stream()
        .filter(ticket -> ticket.invitation.ticketId().equals(ticketId))
        .findFirst();
  }

  boolean isValid(Ticket ticket, Peer peer) {
    return ticket.equals(byGuest.get(ticket.guest.id())) && ticket.key.equals(peer.key());
  }

  void expireSoon(String guest, long now) {
    departed.put(guest, now + AFTER_LEAVING_MILLIS);
  }

  void revokeKey(String key) {
    byGuest.values().stream()
        .filter(ticket -> ticket.key.equals(key))
        .toList()
        .forEach(ticket -> revoke(ticket.guest.id()));
  }

  void revokeUnlessExpiring(String guest) {
    if (!departed.containsKey(guest)) {
      revoke(guest);
    }
  }

  private void revoke(String guest) {
    byGuest.remove(guest);
    departed.remove(guest);
  }

  /** Revokes the tickets of guests who have left, if they expire by {@code moment}. */
  void expire(long moment) {
    departed.entrySet().stream()
        .filter(entry -> entry.getValue() <= moment)
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::revoke);
  }
}
