package org.casement.room;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.casement.encryption.Peer;
import org.casement.picture.Broadcast;
import org.casement.transport.Transport;

/** Everyone at the door or in the room. */
final class Roster implements Visit.Host {
  private static final int MOST_STRANGERS = 200;

  private final RoomLoop loop;
  private final Reception reception;
  private final Doorman doorman;
  private final Transport transport;
  private final Broadcast broadcast;
  private final Map<String, Visit> visits = new LinkedHashMap<>();
  private PictureState picture = PictureState.LIVE;
  private int knocks;

  Roster(
      RoomLoop loop,
      Reception reception,
      Doorman doorman,
      Transport transport,
      Broadcast broadcast) {
    this.loop = loop;
    this.reception = reception;
    this.doorman = doorman;
    this.transport = transport;
    this.broadcast = broadcast;
  }

  List<Guest> guests() {
    return visits.values().stream().map(Visit::guest).filter(Objects::nonNull).toList();
  }

  boolean isEmpty() {
    return visits.isEmpty();
  }

  void received(String address, String origin, byte[] frame) {
    Visit visit = visits.get(address);
    if (visit == null) {
      if (visits.size() - guests().size() >= MOST_STRANGERS) {
        reception.turnAway(address);
        return;
      }
      visit = new Visit(address, origin, reception, loop, this);
      visits.put(address, visit);
    }
    visit.receive(frame);
    tick(visit);
  }

  void disconnected(String address) {
    Visit visit = visits.remove(address);
    if (visit != null) {
      dismiss(visit, Farewell.LEFT);
    }
  }

  void tick() {
    List.copyOf(visits.values()).forEach(this::tick);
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
    visits.values().stream().filter(which).forEach(visit -> dismiss(visit, reason));
  }

  void tell(PictureState state) {
    if (state != picture) {
      picture = state;
      visits.values().stream()
          .filter(Visit::isAdmitted)
          .forEach(visit -> visit.send(Messages.picture(state)));
    }
  }

  @Override
  public void knocked(Visit visit, Peer peer, Messages.Join join) {
    Optional<Farewell> refusal =
        doorman.refusal(visits.values().stream().filter(Visit::isWaiting).count());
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
      dismiss(visit, Farewell.LOST);
      visits.remove(visit.address());
      reception.disconnect(visit.address());
    }
  }

  private Visit find(String id, Predicate<Visit> fits, String state) throws RoomException {
    for (Visit visit : visits.values()) {
      Guest guest = visit.guest();
      if (guest != null && guest.id().equals(id) && fits.test(visit)) {
        return visit;
      }
    }
    throw new RoomException(
        Problem.UNKNOWN_PARTICIPANT, "No guest with the id \"" + id + "\" " + state + ".");
  }
}
