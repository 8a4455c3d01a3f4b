package org.casement.room;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.Invitation;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;

/** How a room is found: its invitation, and the ways in that its backend offers. */
final class Reception {
  private final Identity identity;
  private final Rendezvous rendezvous;
  private final SecureRandom random = new SecureRandom();
  private Invitation invitation;
  private List<Entrance> entrances;
  private String preferred = "";

  Reception(Identity identity, Invitation invitation, Rendezvous rendezvous) {
    this.identity = identity;
    this.invitation = invitation;
    this.rendezvous = rendezvous;
    entrances = rendezvous.entrances();
    rendezvous.advertise(invitation.shortCode());
  }

  RoomState.Links links() {
    Entrance entrance = find(preferred).orElse(entrances.get(0));
    return new RoomState.Links(
        invitation.room(),
        invitation.link(entrance.page()),
        invitation.shortLink(entrance.page()),
        entrance,
        entrances);
  }

  Optional<RoomEvent.Warning> warning() {
    return entrances.get(0).isLocalOnly()
        ? Optional.of(
            new RoomEvent.Warning(
                Problem.NO_NETWORK,
                "This computer is on no network, so guests cannot reach it; connect to one, and"
                    + " the invitation will follow."))
        : Optional.empty();
  }

  /** Follows adapters that come and go. */
  void refresh() {
    entrances = rendezvous.entrances();
  }

  /** Takes an address, or the name of its adapter. */
  void prefer(String address) throws RoomException {
    refresh();
    if (find(address).isEmpty()) {
      String known =
          entrances.stream()
              .map(entrance -> entrance.page().getHost() + " (" + entrance.label() + ")")
              .collect(Collectors.joining(", "));
      throw new RoomException(
          Problem.UNKNOWN_ADDRESS,
          "This computer has no address " + address + "; choose from " + known + ".");
    }
    preferred = address;
  }

  void renew() {
    invitation = invitation.renewed(random);
    rendezvous.advertise(invitation.shortCode());
  }

  HostChannel channelTo(String guest, ChannelListener listener, long now) {
    return new HostChannel(
        identity, invitation, random, frame -> rendezvous.send(guest, frame), listener, now);
  }

  void turnAway(String guest) {
    rendezvous.send(guest, HostChannel.busyFrame());
    disconnect(guest);
  }

  void disconnect(String guest) {
    rendezvous.disconnect(guest);
  }

  void close() {
    rendezvous.close();
  }

  private Optional<Entrance> find(String address) {
    return entrances.stream()
        .filter(e -> address.equals(e.page().getHost()) || address.equals(e.label()))
        .findFirst();
  }
}
