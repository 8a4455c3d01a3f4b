package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Invitation;
import org.casement.encryption.Peer;
import org.casement.room.SignalingLine.Address;
import org.slf4j.LoggerFactory;

/** Everyone at the door or in the room. */
final class Roster implements Visit.Host {

  private final RoomLoop loop;
  private final Reception reception;
  private final Doorman doorman;
  private final Hub hub;
  private final Set<Visit> visits = new LinkedHashSet<>();
  private final Map<Address, Visit> byAddress = new HashMap<>();
  private final Map<String, Visit> admitted = new HashMap<>();
  private final Tickets tickets = new Tickets();
  private final long holdMillis;

  /** Those who were sent away while out of reach, and until when they can still learn why. */
  private final Map<Visit, Long> untold = new HashMap<>();

  private int knocks;

  Roster(RoomLoop loop, Reception reception, Doorman doorman, Hub hub, long holdMillis) {
    this.holdMillis = holdMillis;
    this.loop = loop;
    this.reception = reception;
    this.doorman = doorman;
    this.hub = hub;
  }

  List<Guest> guests() {
    return visits.stream().map(Visit::guest).filter(Objects::nonNull).toList();
  }

  boolean isEmpty() {
    return visits.stream().noneMatch(Visit::isAttached);
  }

  Optional<Visit> admitted(String id) {
    return Optional.ofNullable(admitted.get(id));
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
    } else {
      greet(address, origin, frame);
    }
  }

  void disconnected(Address address) {
    Visit visit = byAddress.get(address);
    if (visit != null && visit.isAdmitted()) {
      detach(visit);
    } else if (visit != null) {
      drop(visit, Farewell.LEFT);
    }
  }

  /** Gives up on those who are still on a line that is closing. */
  void lose(SignalingLine line) {
    List.copyOf(visits).stream()
        .filter(visit -> visit.address().line() == line)
        .forEach(visit -> drop(visit, Farewell.LOST));
    untold.keySet().removeIf(visit -> visit.address().line() == line);
  }

  void askToMove() {
    visits.stream().filter(visit -> visit.guest() != null).forEach(this::askToMove);
  }

  void tick() {
    List.copyOf(visits).forEach(this::tick);
    tickets.expire(loop.now());
    untold.values().removeIf(until -> loop.now() >= until);
  }

  /** The invitation has been renewed, so only those who are in the room now are welcome. */
  void voidRequests() {
    tickets.expire(Long.MAX_VALUE);
    dismissAll(visit -> !visit.isAdmitted() && visit.ticket.isEmpty(), Farewell.RENEWED);
  }

  void admitAll() {
    visits.stream()
        .filter(Visit::isWaiting)
        .toList()
        .forEach(visit -> admit(visit, Objects.requireNonNull(visit.guest()), false));
  }

  void admit(String id) throws RoomException {
    Visit visit = find(id, Visit::isWaiting, "is waiting");
    admit(visit, Objects.requireNonNull(visit.guest()), false);
  }

  void deny(String id) throws RoomException {
    turnAway(find(id, Visit::isWaiting, "is waiting").key());
  }

  void remove(String id) throws RoomException {
    turnAway(find(id, any -> true, "is in the room").key());
  }

  /** A guest is its key, so this ends every connection, request and ticket that has it. */
  void turnAway(String key) {
    doorman.remember(key);
    tickets.revokeKey(key);
    dismissAll(visit -> visit.hasKey(key) && visit.isWaiting(), Farewell.DENIED);
    dismissAll(visit -> visit.hasKey(key), Farewell.REMOVED);
  }

  /** The device has been given a pass. */
  void welcomeBack(String key) {
    doorman.forgive(key);
    admitted.values().stream().filter(visit -> visit.hasKey(key)).forEach(this::sendBookmark);
  }

  void dismissAll(Predicate<Visit> which, Farewell reason) {
    visits.stream().filter(which).forEach(visit -> dismiss(visit, reason));
  }

  void setMayPublish(String id, boolean may) throws RoomException {
    String key = find(id, Visit::isAdmitted, "is in the room").key();
    boolean withdrawn = !may && hub.mayPublish(id);
    doorman.setMayPresent(key, may);
    admitted.forEach(
        (other, visit) -> {
          if (other.equals(id) || (withdrawn && visit.hasKey(key))) {
            hub.setMayPublish(other, may);
          }
        });
  }

  void send(String id, Message message) {
    admitted(id).ifPresent(visit -> visit.send(message));
  }

  void flush() {
    visits.forEach(Visit::flush);
  }

  void dismiss(Visit visit, Farewell reason) {
    Guest guest = visit.guest();
    reception.tries.ending(visit, reason);
    visit.end(reason);
    if (guest != null) {
      if (reason == Farewell.REMOVED) {
        untold.put(visit, loop.now() + holdMillis);
      }
      admitted.remove(guest.id());
      tickets.revokeUnlessExpiring(guest.id());
      hub.leave(guest.id());
      loop.emit(new RoomEvent.GuestGone(guest, reason));
    }
  }

  @Override
  public void knocked(Visit visit, Peer peer, Message join) {
    if (visit.ticket.isPresent()) {
      readmit(visit, visit.ticket.get(), peer);
      return;
    }
    boolean called = doorman.wasExpecting(peer);
    Optional<Farewell> refusal = visit.refusal.or(this::refusal).filter(any -> !called);
    reception.tries.knocked(visit, refusal.isPresent());
    if (refusal.isPresent()) {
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
      if (doorman.passes.find(peer.key()).isPresent()) {
        // A device that comes anew has lost its earlier page, whose place would be kept for
        // minutes.
        dismissAll(other -> other.isAdmitted() && other.hasKey(peer.key()), Farewell.LEFT);
      }
      admit(visit, guest, called);
    } else {
      visit.introduce(guest);
      visit.send(Message.of("waiting"));
      loop.emit(new RoomEvent.JoinRequested(guest));
    }
    askToMove(visit);
  }

  @Override
  public void left(Visit visit, boolean mayReturn) {
    if (mayReturn && visit.isAdmitted()) {
      visit.suspectLeaving();
      detach(visit);
    } else {
      dismiss(visit, Farewell.LEFT);
    }
  }

  @Override
  public void said(Guest guest, Message message) {
    hub.receive(guest.id(), message);
  }

  private Optional<Farewell> refusal() {
    return doorman.refusal(visits.stream().filter(Visit::isWaiting).count(), admitted.size());
  }

  private void greet(Address address, String origin, byte[] frame) {
    tickets.expire(loop.now());
    List<String> strangers =
        visits.stream().filter(visit -> visit.guest() == null).map(Visit::origin).toList();
    Optional<String> shown = HostChannel.ticketOf(frame);
    Optional<Tickets.Ticket> ticket = shown.flatMap(tickets::find);
    if (shown.isPresent() ? ticket.isEmpty() : !reception.accepts(address.line(), frame)) {
      refuse(address, HostChannel.outdatedFrame());
    } else if (!Doorman.hasTimeFor(origin, ticket.isPresent(), strangers)) {
      refuse(address, HostChannel.busyFrame());
    } else {
      var newcomer =
          new Visit(
              address, Message.label(origin, ""), ticket, reception, doorman.passes, loop, this);
      visits.add(newcomer);
      byAddress.put(address, newcomer);
      received(address, origin, frame);
    }
  }

  private void admit(Visit visit, Guest waiting, boolean called) {
    Guest guest = waiting.asAdmitted();
    welcome(visit, guest);
    loop.emit(new RoomEvent.GuestAdmitted(guest));
    hub.join(guest.id(), guest.name(), called || doorman.letsPresent(visit.key()), visit.wishes());
  }

  private void readmit(Visit visit, Tickets.Ticket ticket, Peer peer) {
    Visit earlier = admitted.get(ticket.guest().id());
    if (!tickets.honours(ticket, peer)) {
      visit.end(Farewell.LOST);
    } else if (earlier != null) {
      earlier.end(Farewell.LOST);
      welcome(visit, ticket.guest());
      hub.rejoin(ticket.guest().id(), visit.wishes());
      hub.unsettle();
    } else if (doorman.isLocked()) {
      visit.end(Farewell.LOCKED);
    } else {
      admit(visit, ticket.guest(), false);
    }
    askToMove(visit);
  }

  private void welcome(Visit visit, Guest guest) {
    visit.introduce(guest);
    admitted.put(guest.id(), visit);
    Invitation ticket = tickets.issue(guest, visit, reception::newTicket).invitation();
    visit.send(
        visit
            .address()
            .line()
            .withFallbacks(
                Message.of("admitted")
                    .with("participant", guest.id())
                    .with("https", reception.links().canBeSecure())
                    .with("room", ticket.room())
                    .with("ticket", ticket.ticket())
                    .with("holdSeconds", (int) (holdMillis / 1_000))));
    sendBookmark(visit);
  }

  private void sendBookmark(Visit visit) {
    doorman
        .passes
        .find(visit.key())
        .ifPresent(
            pass -> visit.send(Message.of("remembered").with("link", reception.bookmark(pass))));
  }

  private void tick(Visit visit) {
    Guest guest = visit.guest();
    if (visit.awaitsNumber()) {
      reception.tries.serve(visit, this::refusal);
    }
    if (visit.reviewPresence()) {
      hub.unsettle();
    }
    if (guest != null && visit.hasLeft()) {
      tickets.expireSoon(guest.id(), loop.now());
      drop(visit, Farewell.LEFT);
    } else if (!visit.tick()
        || (guest != null
            && visit.isAway()
            && visit.silence(hub.isHeard(guest.id())) >= holdMillis)) {
      drop(visit, Farewell.LOST);
    }
  }

  private void detach(Visit visit) {
    hangUp(visit);
    tick(visit);
  }

  private void hangUp(Visit visit) {
    if (byAddress.remove(visit.address(), visit)) {
      visit.address().disconnect();
    }
    visit.detach();
  }

  private void drop(Visit visit, Farewell reason) {
    dismiss(visit, reason);
    visits.remove(visit);
    hangUp(visit);
  }

  private void askToMove(Visit visit) {
    if (!reception.isCurrent(visit.address().line())) {
      RoomState.Links links = reception.links();
      visit.send(
          reception
              .lines()
              .get(0)
              .withFallbacks(Message.of("move"))
              .with("page", links.entrance().page().toString())
              .with("via", links.entrance().via())
              .with("room", links.room()));
    }
  }

  /** An address that another guest holds is never taken over. */
  private void resume(Address from, byte[] frame) {
    Visit holder = byAddress.get(from);
    Optional<Visit> named =
        Stream.concat(visits.stream(), untold.keySet().stream())
            .filter(visit -> visit.isNamedBy(frame))
            .findFirst();
    if (named.isEmpty() && holder == null) {
      refuse(from, HostChannel.outdatedFrame());
    }
    named
        .filter(visit -> holder == null || holder == visit)
        .ifPresent(visit -> resume(visit, from, frame));
  }

  private void resume(Visit visit, Address from, byte[] frame) {
    Address old = visit.address();
    if (visit.resume(from, frame)) {
      if (!old.equals(from)) {
        if (byAddress.remove(old, visit)) {
          old.disconnect();
        }
        askToMove(visit);
      }
      // One that was sent away has just heard why, and goes again with the next tick.
      visits.add(visit);
      byAddress.put(from, visit);
      tick(visit);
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
