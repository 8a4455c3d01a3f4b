package org.casement.room.host;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Moves admitted guests to the backend's new signaling address when that changes, as one with a
 * token in it does before the token expires.
 */
final class AddressRenewal {
  /** A move is a new connection, and hosted services limit the rate of those. */
  private static final int MOVES_PER_TICK = 5;

  private final Invitations invitations;
  private final GuestRegistry guests;
  private final Set<GuestConnection> told = new HashSet<>();
  private SignalingEndpoint endpoint;
  private String via;

  /** Whether links with an older address are about. Nobody knows which one a newcomer has used. */
  private boolean hasChanged;

  AddressRenewal(Invitations invitations, GuestRegistry guests) {
    this.invitations = invitations;
    this.guests = guests;
    endpoint = invitations.endpoints.current();
    via = invitations.entrance().via();
  }

  void tick() {
    String latest = invitations.entrance().via();
    if (!invitations.endpoints.isCurrent(endpoint) || !latest.equals(via)) {
      hasChanged = invitations.endpoints.isCurrent(endpoint);
      endpoint = invitations.endpoints.current();
      via = latest;
      told.clear();
    }
    if (hasChanged) {
      List<GuestConnection> admitted =
          new ArrayList<>(guests.connections().filter(GuestConnection::isAdmitted).toList());
      told.retainAll(new HashSet<>(admitted));
      // Newcomers go first, since their link may be about to expire.
      Collections.reverse(admitted);
      admitted.stream().filter(told::add).limit(MOVES_PER_TICK).forEach(guests::sendMove);
    }
  }
}
