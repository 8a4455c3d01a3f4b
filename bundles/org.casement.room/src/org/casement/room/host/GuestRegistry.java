package org.casement.room.host;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.casement.room.hub.Hub;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.SignalingAddress;
import org.jspecify.annotations.Nullable;

/** All of a hosted room's guest connections, from handshake to disconnection. */
final class GuestRegistry {
  final Tickets tickets = new Tickets();

  /** How long an unreachable guest stays in the room. */
  final long holdMillis;

  private final RoomLoop loop;
  private final Invitations invitations;
  private final Hub hub;
  private final Set<GuestConnection> connections = new LinkedHashSet<>();
  private final Map<SignalingEndpoint.Address, GuestConnection> byAddress = new HashMap<>();
  private final Map<String, GuestConnection> admitted = new HashMap<>();

  /** Removed guests may be unreachable. Until these times they can resume and be told why. */
  private final Map<GuestConnection, Long> removed = new HashMap<>();

  GuestRegistry(RoomLoop loop, Invitations invitations, Hub hub, long holdMillis) {
    this.loop = loop;
    this.invitations = invitations;
    this.hub = hub;
    this.holdMillis = holdMillis;
  }

  Stream<GuestConnection> connections() {
    return connections.stream();
  }

  /** The guests who are waiting or admitted. */
  List<Guest> guests() {
    return connections().map(GuestConnection::guest).filter(Objects::nonNull).toList();
  }

  Map<String, GuestConnection> admitted() {
    return Collections.unmodifiableMap(admitted);
  }

  Optional<GuestConnection> admitted(String id) {
    return Optional.ofNullable(admitted.get(id));
  }

  @Nullable GuestConnection at(SignalingEndpoint.Address address) {
    return byAddress.get(address);
  }

  boolean hasConnectionsOn(SignalingEndpoint endpoint) {
    return connections().anyMatch(connection -> connection.address().endpoint() == endpoint);
  }

  /** The connection that a resumption frame claims to continue. */
  Optional<GuestConnection> namedBy(byte[] resumption) {
    return Stream.concat(connections(), removed.keySet().stream())
        .filter(connection -> connection.isNamedBy(resumption))
        .findFirst();
  }

  /** {@code state} ends the error sentence, as in "is waiting". */
  GuestConnection find(String id, Predicate<GuestConnection> filter, String state)
      throws RoomException {
    for (GuestConnection connection : connections) {
      Guest guest = connection.guest();
      if (guest != null && guest.id().equals(id) && filter.test(connection)) {
        return connection;
      }
    }
    throw new RoomException(
        Problem.UNKNOWN_PARTICIPANT, "No guest with the id \"" + id + "\" " + state + ".");
  }

  /** Registers a new or resumed connection at its current address. */
  void add(GuestConnection connection) {
    connections.add(connection);
    byAddress.put(connection.address(), connection);
  }

  void markAdmitted(GuestConnection connection, Guest guest) {
    connection.setGuest(guest);
    admitted.put(guest.id(), connection);
  }

  void flush() {
    connections.forEach(GuestConnection::flush);
  }

  /** Tells a guest who is on a retired signaling backend where the room has moved. */
  void askToMove(GuestConnection connection) {
    if (!invitations.endpoints.isCurrent(connection.address().endpoint())) {
      sendMove(connection);
    }
  }

  /** Tells a guest to continue at the address that is in the links now. */
  void sendMove(GuestConnection connection) {
    RoomState.Links links = invitations.links();
    connection.send(
        new Message.Move(
            SignalingAddress.of(links.entrance()),
            links.room(),
            invitations.endpoints.current().fallbacks(),
            invitations.endpoints.current().hasStaticPage()));
  }

  /** Takes a guest out of the room. Its connection stays until it has been told why. */
  void dismiss(GuestConnection connection, DisconnectReason reason) {
    Guest guest = connection.guest();
    invitations.attempts.ending(connection, reason);
    connection.end(reason);
    if (guest != null) {
      if (reason == DisconnectReason.REMOVED) {
        removed.put(connection, loop.now() + holdMillis);
      }
      admitted.remove(guest.id());
      tickets.revokeUnlessExpiring(guest.id());
      hub.leave(guest.id());
      loop.emit(new RoomEvent.GuestGone(guest, reason));
    }
  }

  void dismissAll(Predicate<GuestConnection> filter, DisconnectReason reason) {
    connections().filter(filter).forEach(connection -> dismiss(connection, reason));
  }

  /** Dismisses a guest, and closes its connection at once. */
  void drop(GuestConnection connection, DisconnectReason reason) {
    dismiss(connection, reason);
    connections.remove(connection);
    detach(connection);
  }

  /** Drops the guests who are still on an endpoint that is closing. */
  void dropAllOn(SignalingEndpoint endpoint) {
    connections()
        .filter(connection -> connection.address().endpoint() == endpoint)
        .toList()
        .forEach(connection -> drop(connection, DisconnectReason.LOST));
    removed.keySet().removeIf(connection -> connection.address().endpoint() == endpoint);
  }

  /** Closes the backend's connection to a guest, who can still resume at another address. */
  void detach(GuestConnection connection) {
    release(connection.address(), connection);
    connection.detach();
  }

  /** Closes an address, unless another connection has it by now. */
  void release(SignalingEndpoint.Address address, GuestConnection connection) {
    if (byAddress.remove(address, connection)) {
      address.disconnect();
    }
  }

  void expire() {
    tickets.expire(loop.now());
    removed.values().removeIf(until -> loop.now() >= until);
  }
}
