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
import org.casement.picture.Broadcast;
import org.casement.room.SignalingLine.Address;
import org.slf4j.LoggerFactory;

/** Everyone at the door or in the room. */
final class Roster implements Visit.Host {
  private static final int MOST_STRANGERS = 200;

  private final RoomLoop loop;
  private final Reception reception;
  private final Doorman doorman;
  private final Transports transport;
  private final Broadcast broadcast;
  private final Set<Visit> visits = new LinkedHashSet<>();
  private final Map<Address, Visit> byAddress = new HashMap<>();
  private PictureState picture = PictureState.LIVE;
  private int knocks;

  Roster(
      RoomLoop loop,
      Reception reception,
      Doorman doorman,
      Transports transport,
      Broadcast broadcast) {
    this.loop = loop;
    this.reception = reception;
    this.doorman = doorman;
    this.transport = transport;
    this.broadcast = broadcast;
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
      var newcomer = new Visit(address, Messages.label(origin, ""), reception, loop, this);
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
    admit(visit, Objects.requireNonNull(visit.guest()));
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

  void tell(PictureState state) {
    if (state != picture) {
      picture = state;
      visits.stream()
          .filter(Visit::isAdmitted)
          .forEach(visit -> visit.send(Messages.picture(state)));
    }
  }

  @Override
  public void knocked(Visit visit, Peer peer, Messages.Join join) {
    Optional<Farewell> refusal = doorman.refusal(visits.stream().filter(Visit::isWaiting).count());
    if (refusal.isPresent()) {
      visit.end(refusal.get());
      return;
    }
    var guest =
        new Guest("g" + ++knocks, join.name(), join.device(), visit.origin(), peer.digits(), false);
    if (doorman.admitsUnasked(peer)) {
      admit(visit, guest);
    } else {
      visit.introduce(guest);
      visit.send(Messages.waiting());
      loop.emit(new RoomEvent.JoinRequested(guest));
    }
    askToMove(visit);
  }

  @Override
  public void left(Visit visit) {
    dismiss(visit, Farewell.LEFT);
  }

  private void admit(Visit visit, Guest waiting) {
    Guest guest = waiting.asAdmitted();
    visit.introduce(guest);
    visit.send(Messages.admitted(guest.id()));
    visit.send(Messages.picture(picture));
    loop.emit(new RoomEvent.GuestAdmitted(guest));
    visit.connect(
        new PictureLine(
            transport,
            broadcast,
            json -> loop.post(() -> visit.send(Messages.negotiate(json))),
            () -> loop.post(() -> left(visit)),
            reason -> loop.post(() -> fail(visit, reason))));
  }

  private void fail(Visit visit, String reason) {
    Guest guest = visit.guest();
    if (guest != null) {
      loop.emit(new RoomEvent.Warning(Problem.CONNECTION_FAILED, guest.name() + ": " + reason));
      dismiss(visit, Farewell.FAILED);
    }
  }

  private void turnAway(Visit visit, Farewell reason) {
    doorman.remember(Objects.requireNonNull(visit.peer()));
    dismiss(visit, reason);
  }

  private void dismiss(Visit visit, Farewell reason) {
    Guest guest = visit.guest();
    visit.end(reason);
    if (guest != null) {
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
      visit.send(Messages.move(links.entrance(), links.room()));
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
