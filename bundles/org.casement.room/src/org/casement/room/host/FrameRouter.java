package org.casement.room.host;

import java.util.List;
import java.util.Optional;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Peer;
import org.casement.room.hub.Hub;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Labels;
import org.casement.room.protocol.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Routes each frame from a signaling backend to its {@link GuestConnection}. It starts and resumes
 * connections, and drops those that have timed out.
 */
final class FrameRouter implements GuestConnection.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(FrameRouter.class);

  private final RoomLoop loop;
  private final GuestRegistry guests;
  private final AdmissionController admission;
  private final Invitations invitations;
  private final Passes passes;
  private final Hub hub;

  FrameRouter(
      RoomLoop loop,
      GuestRegistry guests,
      AdmissionController admission,
      Invitations invitations,
      Passes passes,
      Hub hub) {
    this.loop = loop;
    this.guests = guests;
    this.admission = admission;
    this.invitations = invitations;
    this.passes = passes;
    this.hub = hub;
  }

  /** {@code origin} is the guest's network address, if the backend knows it. */
  void frameReceived(SignalingEndpoint.Address address, String origin, byte[] frame) {
    GuestConnection connection = guests.at(address);
    if (connection == null && invitations.endpoints.isShadowed(address.endpoint())) {
      LOG.debug("Left a frame to the current endpoint on the same server");
    } else if (HostChannel.isResumption(frame)) {
      resume(address, frame);
    } else if (connection != null) {
      connection.receive(frame);
      tick(connection);
    } else if (HostChannel.isSealed(frame)) {
      LOG.debug("Ignored a late frame from an address that is no longer in use");
    } else {
      beginHandshake(address, origin, frame);
    }
  }

  /** The backend has lost a guest. An admitted one stays in the room, and may resume. */
  void disconnected(SignalingEndpoint.Address address) {
    GuestConnection connection = guests.at(address);
    if (connection != null && connection.isAdmitted()) {
      detach(connection);
    } else if (connection != null) {
      guests.drop(connection, DisconnectReason.LEFT);
    }
  }

  void tick() {
    guests.connections().toList().forEach(this::tick);
    guests.expire();
  }

  private void tick(GuestConnection connection) {
    Guest guest = connection.guest();
    if (connection.awaitsNumber()) {
      invitations.attempts.sendNumberIfAllowed(connection, admission::refusal);
    }
    if (connection.updateReachability()) {
      hub.reachabilityChanged();
    }
    if (guest != null && connection.hasLeft()) {
      guests.tickets.expireSoon(guest.id(), loop.now());
      guests.drop(connection, DisconnectReason.LEFT);
    } else if (!connection.tick()
        || (guest != null
            && connection.isUnreachable()
            && connection.silenceMillis(hub.hasFlowingMedia(guest.id())) >= guests.holdMillis)) {
      guests.drop(connection, DisconnectReason.LOST);
    }
  }

  @Override
  public void joinRequested(GuestConnection connection, Peer peer, Message.Join join) {
    admission.joinRequested(connection, peer, join);
  }

  @Override
  public void received(Guest guest, Message message) {
    hub.receive(guest.id(), message);
  }

  @Override
  public void left(GuestConnection connection, boolean mayReturn) {
    if (mayReturn && connection.isAdmitted()) {
      connection.suspectLeaving();
      detach(connection);
    } else {
      guests.dismiss(connection, DisconnectReason.LEFT);
    }
  }

  private void beginHandshake(SignalingEndpoint.Address address, String origin, byte[] hello) {
    guests.tickets.expire(loop.now());
    List<String> handshaking =
        guests
            .connections()
            .filter(each -> each.guest() == null)
            .map(GuestConnection::origin)
            .toList();
    Optional<String> ticketId = HostChannel.ticketOf(hello);
    Optional<Tickets.Ticket> ticket = ticketId.flatMap(guests.tickets::find);
    if (ticketId.isPresent() ? ticket.isEmpty() : !invitations.accepts(address.endpoint(), hello)) {
      refuse(address, HostChannel.outdatedFrame());
    } else if (!AdmissionPolicy.allowsHandshake(origin, ticket.isPresent(), handshaking)) {
      refuse(address, HostChannel.busyFrame());
    } else {
      GuestConnection.ChannelOpener opener =
          (wire, events) ->
              invitations.newChannel(
                  ticket.map(Tickets.Ticket::invitation), wire, events, loop.now());
      guests.add(
          new GuestConnection(
              address, Labels.clean(origin, ""), ticket, opener, passes, loop, this));
      frameReceived(address, origin, hello);
    }
  }

  private void detach(GuestConnection connection) {
    guests.detach(connection);
    tick(connection);
  }

  /** A connection never resumes at an address that another one is using. */
  private void resume(SignalingEndpoint.Address from, byte[] frame) {
    GuestConnection holder = guests.at(from);
    Optional<GuestConnection> named = guests.namedBy(frame);
    if (named.isEmpty() && holder == null) {
      refuse(from, HostChannel.outdatedFrame());
    }
    named
        .filter(connection -> holder == null || holder == connection)
        .ifPresent(connection -> resume(connection, from, frame));
  }

  private void resume(GuestConnection connection, SignalingEndpoint.Address from, byte[] frame) {
    SignalingEndpoint.Address old = connection.address();
    if (connection.resume(from, frame)) {
      if (!old.equals(from)) {
        guests.release(old, connection);
        guests.askToMove(connection);
      }
      // A removed guest is registered again only to be told why; a later tick drops it.
      guests.add(connection);
      tick(connection);
    }
  }

  private static void refuse(SignalingEndpoint.Address address, byte[] frame) {
    address.send(frame);
    address.disconnect();
  }
}
