package org.casement.room.host;

import java.util.Objects;
import java.util.Optional;
import org.casement.encryption.Invitation;
import org.casement.encryption.Peer;
import org.casement.room.hub.Hub;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.protocol.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers join requests by the {@link AdmissionPolicy}, and carries out the host's decisions. */
public final class AdmissionController {
  private static final Logger LOG = LoggerFactory.getLogger(AdmissionController.class);

  private final RoomLoop loop;
  private final GuestRegistry guests;
  private final Invitations invitations;
  private final AdmissionPolicy policy;
  private final Hub hub;
  private int lastGuestNumber;

  AdmissionController(
      RoomLoop loop,
      GuestRegistry guests,
      Invitations invitations,
      AdmissionPolicy policy,
      Hub hub) {
    this.loop = loop;
    this.guests = guests;
    this.invitations = invitations;
    this.policy = policy;
    this.hub = hub;
  }

  public void admit(String id) throws RoomException {
    GuestConnection connection = guests.find(id, GuestConnection::isWaiting, "is waiting");
    admit(connection, Objects.requireNonNull(connection.guest()), false);
  }

  private void admit(GuestConnection connection, Guest waiting, boolean called) {
    Guest guest = waiting.asAdmitted();
    sendAdmitted(connection, guest);
    loop.emit(new RoomEvent.GuestAdmitted(guest));
    hub.join(
        guest.id(), guest.name(), called || policy.mayPresent(connection.key()), connection.join());
  }

  public void admitAll() {
    guests
        .connections()
        .filter(GuestConnection::isWaiting)
        .toList()
        .forEach(
            connection -> admit(connection, Objects.requireNonNull(connection.guest()), false));
  }

  public void deny(String id) throws RoomException {
    reject(guests.find(id, GuestConnection::isWaiting, "is waiting").key());
  }

  public void remove(String id) throws RoomException {
    reject(guests.find(id, any -> true, "is in the room").key());
  }

  /** Revoking the permission also applies to the guest's other tabs, which have the same key. */
  public void setMayPublish(String id, boolean may) throws RoomException {
    String key = guests.find(id, GuestConnection::isAdmitted, "is in the room").key();
    boolean revoked = !may && hub.mayPublish(id);
    policy.setMayPresent(key, may);
    guests
        .admitted()
        .forEach(
            (other, connection) -> {
              if (other.equals(id) || (revoked && connection.hasKey(key))) {
                hub.setMayPublish(other, may);
              }
            });
  }

  /** Replaces both links, and ends the requests made with the old ones. Admitted guests stay. */
  public void renewInvitation() {
    invitations.renew();
    guests.tickets.expire(Long.MAX_VALUE);
    guests.dismissAll(
        connection -> !connection.isAdmitted() && connection.ticket.isEmpty(),
        DisconnectReason.RENEWED);
  }

  /** Ends every connection, request and ticket that has this key. */
  void reject(String key) {
    policy.reject(key);
    guests.tickets.revokeKey(key);
    guests.dismissAll(
        connection -> connection.hasKey(key) && connection.isWaiting(), DisconnectReason.DENIED);
    guests.dismissAll(connection -> connection.hasKey(key), DisconnectReason.REMOVED);
  }

  /** The device with this key has become trusted. */
  void passIssued(String key) {
    policy.clearRejection(key);
    guests.admitted().values().stream()
        .filter(connection -> connection.hasKey(key))
        .forEach(this::sendBookmark);
  }

  /** Why a new join request would be refused now, if it would. */
  Optional<DisconnectReason> refusal() {
    return policy.refusal(
        guests.connections().filter(GuestConnection::isWaiting).count(), guests.admitted().size());
  }

  void joinRequested(GuestConnection connection, Peer peer, Message.Join join) {
    if (connection.ticket.isPresent()) {
      readmit(connection, connection.ticket.get(), peer);
      return;
    }
    boolean called = policy.takeExpected(peer);
    Optional<DisconnectReason> refusal =
        connection.refusal.or(this::refusal).filter(any -> !called);
    invitations.attempts.joinRequested(connection, refusal.isPresent());
    if (refusal.isPresent()) {
      LOG.debug("A join request was refused ({})", refusal.get().code());
      connection.end(refusal.get());
      return;
    }
    var guest =
        new Guest(
            "g" + ++lastGuestNumber,
            join.name(),
            join.device(),
            connection.origin(),
            peer.digits(),
            false);
    boolean exposed =
        join.exposed() && peer.knowsSecret() && !connection.address().endpoint().isOwnServer();
    if (called || policy.admitsAutomatically(peer, exposed)) {
      if (policy.passes.find(peer.key()).isPresent()) {
        // A trusted device that joins afresh has lost its old page, which would linger for minutes.
        guests.dismissAll(
            other -> other.isAdmitted() && other.hasKey(peer.key()), DisconnectReason.LEFT);
      }
      admit(connection, guest, called);
    } else {
      if (exposed && policy.admitsAutomatically(peer, false)) {
        loop.emit(
            new RoomEvent.Warning(
                Problem.LINK_EXPOSED,
                guest.name()
                    + " has an altered link, whose secret has reached the server. Compare the"
                    + " digits before you let them in, and renew the invitation."));
      }
      connection.setGuest(guest);
      connection.send(new Message.Waiting());
      loop.emit(new RoomEvent.JoinRequested(guest));
    }
    guests.askToMove(connection);
  }

  private void readmit(GuestConnection connection, Tickets.Ticket ticket, Peer peer) {
    GuestConnection earlier = guests.admitted().get(ticket.guest().id());
    if (!guests.tickets.isValid(ticket, peer)) {
      connection.end(DisconnectReason.LOST);
    } else if (earlier != null) {
      LOG.info("Guest {} has rejoined from a new page", ticket.guest().id());
      earlier.end(DisconnectReason.LOST);
      sendAdmitted(connection, ticket.guest());
      hub.rejoin(ticket.guest().id(), connection.join());
      hub.reachabilityChanged();
    } else if (policy.isLocked()) {
      connection.end(DisconnectReason.LOCKED);
    } else {
      admit(connection, ticket.guest(), false);
    }
    guests.askToMove(connection);
  }

  private void sendAdmitted(GuestConnection connection, Guest guest) {
    guests.markAdmitted(connection, guest);
    Invitation ticket =
        guests
            .tickets
            .issue(guest, connection.key(), connection.linkSecret(), invitations::newTicket)
            .invitation();
    connection.send(
        new Message.Admitted(
            guest.id(),
            invitations.links().canBeSecure(),
            ticket.room(),
            ticket.ticket(),
            (int) (guests.holdMillis / 1_000),
            connection.address().endpoint().fallbacks()));
    sendBookmark(connection);
  }

  private void sendBookmark(GuestConnection connection) {
    policy
        .passes
        .find(connection.key())
        .ifPresent(pass -> connection.send(new Message.Remembered(invitations.bookmark(pass))));
  }
}
