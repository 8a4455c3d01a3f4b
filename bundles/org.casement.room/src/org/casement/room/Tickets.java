package org.casement.room;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.casement.encryption.Invitation;
import org.casement.encryption.Peer;

/** What lets an admitted guest come back from a new page, as itself and with no question. */
final class Tickets {
  /**
   * A page that is reloaded over a slow link needs this long, and a closed one should get no more.
   */
  private static final long AFTER_LEAVING_MILLIS = 60_000;

  /** It is good only together with the key that was admitted. */
  record Ticket(Invitation invitation, String key, Guest guest, Optional<String> linkSecret) {
    @Override
    public String toString() {
      return "Ticket[" + guest.id() + "]";
    }
  }

  private final Map<String, Ticket> byGuest = new HashMap<>();
  private final Map<String, Long> departed = new HashMap<>();

  Ticket issue(Guest guest, Visit visit, Supplier<Invitation> fresh) {
    departed.remove(guest.id());
    return byGuest.computeIfAbsent(
        guest.id(), any -> new Ticket(fresh.get(), visit.key(), guest, visit.linkSecret()));
  }

  Optional<Ticket> find(String ticketId) {
    return byGuest.values().stream()
        .filter(ticket -> ticket.invitation.ticketId().equals(ticketId))
        .findFirst();
  }

  boolean honours(Ticket ticket, Peer peer) {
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

  /** Voids those of guests who have left, and whose time is up at this moment. */
  void expire(long moment) {
    departed.entrySet().stream()
        .filter(entry -> entry.getValue() <= moment)
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::revoke);
  }
}
