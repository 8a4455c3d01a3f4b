package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Peer;
import org.casement.room.SignalingLine.Address;
import org.slf4j.LoggerFactory;

/** Everyone at the door or in the room. */
final class Roster implements Visit.Host {
  private static final int MOST_STRANGERS = 200;

  private final RoomLoop loop;
  private final Reception reception;
  private final Doorman doorman;
  private final Hub hub;
  private final Set<Visit> visits = new LinkedHashSet<>();
  private final Map<Address, Visit> byAddress = new HashMap<>();
  private final Map<String, Visit> admitted = new HashMap<>();
  private int knocks;

  Roster(RoomLoop loop, Reception reception, Doorman doorman, Hub hub) {
    this.loop = loop;
    this.reception = reception;
    this.doorman = doorman;
    this.hub = hub;
  }

  List<Guest> guests() {
    return visits.stream().map(Visit::guest).filter(Objects::nonNull).toList();
  }

  boolean isEmpty() {
    return visits.isEmpty();
  }

  boolean hasVisitsOn(SignalingLine line) {
    return visits.stream().anyMatch(visit -> visit.address().line() == line);
  }

  void received(Address address, String origin, byte[] frame) {
    Visit visit = byAddress.get(address);
    if (HostChannel.isResumption(frame)) {
      resume(address, frame);
    } else if (visit != null) {
      visit.receive(frame);
      tick(visit);
    } else if (HostChannel.isSealed(frame)) {
      LoggerFactory.getLogger(Roster.class)
          .debug("A frame came late, from an address that was left");
    } else if (!reception.isCurrent(address.line())) {
      refuse(address, HostChannel.outdatedFrame());
    } else if (visits.size() - guests().size() >= MOST_STRANGERS) {
      refuse(address, HostChannel.busyFrame());
    } else {
      var newcomer = new Visit(address, Message.label(origin, ""), reception, loop, this);
      visits.add(newcomer);
      byAddress.put(address, newcomer);
      received(address, origin, frame);
    }
  }

  void disconnected(Address address) {
    Visit visit = byAddress.get(address);
    if (visit != null) {
      drop(visit, Farewell.LEFT);
    }
  }

  /** Gives up on those who are still on a line that is closing. */
  void lose(SignalingLine line) {
    List.copyOf(visits).stream()
        .filter(visit -> visit.address().line() == line)
        .forEach(visit -> drop(visit, Farewell.LOST));
  }

  void askToMove() {
    visits.stream().filter(visit -> visit.guest() != null).forEach(this::askToMove);
  }

  void tick() {
    List.copyOf(visits).forEach(this::tick);
  }

  void admit(String id) throws RoomException {
    Visit visit = find(id, Visit::isWaiting, "is waiting");
    admit(visit, Objects.requireNonNull(visit.guest()), doorman.anyonePresents());
  }

  void deny(String id) throws RoomException {
    turnAway(find(id, Visit::isWaiting, "is waiting"), Farewell.DENIED);
  }

  void remove(String id) throws RoomException {
    Visit visit = find(id, any -> true, "is in the room");
    turnAway(visit, visit.isAdmitted() ? Farewell.REMOVED : Farewell.DENIED);
  }

  void dismissAll(Predicate<Visit> which, Farewell reason) {
    visits.stream().filter(which).forEach(visit -> dismiss(visit, reason));
  }

  void setMayPublish(String id, boolean may) throws RoomException {
    find(id, Visit::isAdmitted, "is in the room");
    hub.setMayPublish(id, may);
  }

  void send(String id, Message message) {
    Optional.ofNullable(admitted.get(id)).ifPresent(visit -> visit.send(message));
  }

  void flush() {
    visits.forEach(Visit::flush);
  }

  /** With no reason, the guest has closed the connection, which is how a closed tab leaves. */
  void lineBroke(String id, String reason) {
    Visit visit = admitted.get(id);
    Guest guest = visit == null ? null : visit.guest();
    if (visit != null && guest != null) {
      if (!reason.isEmpty()) {
        loop.emit(new RoomEvent.Warning(Problem.CONNECTION_FAILED, guest.name() + ": " + reason));
      }
      dismiss(visit, reason.isEmpty() ? Farewell.LEFT : Farewell.FAILED);
    }
  }

  @Override
  public void knocked(Visit visit, Peer peer, Message join) {
    boolean called = doorman.wasExpecting(peer);
    Optional<Farewell> refusal = doorman.refusal(visits.stream().filter(Visit::isWaiting).count());
    if (refusal.isPresent() && !called) {
      visit.end(refusal.get());
      return;
    }
    var guest =
        new Guest(
            "g" + ++knocks,
            Message.label(join.text("name"), "Guest"),
            Message.label(join.text("device"), "Unknown"),
            visit.origin(),
            peer.digits(),
            false);
    if (called || doorman.admitsUnasked(peer)) {
      admit(visit, guest, called || doorman.anyonePresents());
    } else {
      visit.introduce(guest);
      visit.send(Message.of("waiting"));
      loop.emit(new RoomEvent.JoinRequested(guest));
    }
    askToMove(visit);
  }

  @Override
  public void left(Visit visit) {
    dismiss(visit, Farewell.LEFT);
  }

  @Override
  public void said(Guest guest, Message message) {
    hub.receive(guest.id(), message);
  }

  private void admit(Visit visit, Guest waiting, boolean mayPublish) {
    Guest guest = waiting.asAdmitted();
    visit.introduce(guest);
    admitted.put(guest.id(), visit);
    visit.send(
        Message.of("admitted")
            .with("participant", guest.id())
            .with("https", reception.links().canBeSecure()));
    loop.emit(new RoomEvent.GuestAdmitted(guest));
    hub.join(guest.id(), guest.name(), mayPublish, visit.wishes());
  }

  private void turnAway(Visit visit, Farewell reason) {
    doorman.remember(Objects.requireNonNull(visit.peer()));
    dismiss(visit, reason);
  }

  private void dismiss(Visit visit, Farewell reason) {
    Guest guest = visit.guest();
    visit.end(reason);
    if (guest != null) {
      admitted.remove(guest.id());
      hub.leave(guest.id());
      loop.emit(new RoomEvent.GuestGone(guest, reason));
    }
  }

  private void tick(Visit visit) {
    if (!visit.tick()) {
      drop(visit, Farewell.LOST);
    }
  }

  private void drop(Visit visit, Farewell reason) {
    dismiss(visit, reason);
    visits.remove(visit);
    byAddress.remove(visit.address());
    visit.address().disconnect();
  }

  private void askToMove(Visit visit) {
    if (!reception.isCurrent(visit.address().line())) {
      RoomState.Links links = reception.links();
      visit.send(
          Message.of("move")
              .with("page", links.entrance().page().toString())
              .with("via", links.entrance().via())
              .with("room", links.room()));
    }
  }

  /** An address that another guest holds is never taken over. */
  private void resume(Address from, byte[] frame) {
    Visit holder = byAddress.get(from);
    for (Visit visit : holder == null ? visits : Set.of(holder)) {
      Address old = visit.address();
      if (visit.resume(from, frame)) {
        if (!old.equals(from)) {
          byAddress.remove(old);
          byAddress.put(from, visit);
          old.disconnect();
        }
        return;
      }
    }
  }

  private static void refuse(Address address, byte[] frame) {
    address.send(frame);
    address.disconnect();
  }

  private Visit find(String id, Predicate<Visit> fits, String state) throws RoomException {
    for (Visit visit : visits) {
      Guest guest = visit.guest();
      if (guest != null && guest.id().equals(id) && fits.test(visit)) {
        return visit;
      }
    }
    throw new RoomException(
        Problem.UNKNOWN_PARTICIPANT, "No guest with the id \"" + id + "\" " + state + ".");
  }
}
