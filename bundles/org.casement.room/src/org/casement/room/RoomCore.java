package org.casement.room;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.room.RoomEvent.Warning;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.TrackRequest;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.casement.transport.Ice;

/** The parts of a hosted room. The host sits at its own hub like anyone else. */
final class RoomCore extends Core implements Hub.Port {
  private static final long ADDRESS_CHECK_MILLIS = 5_000;

  final Reception reception;
  final Doorman doorman;
  final Hub hub;
  final Roster roster;
  final Forwarding forwarding;

  private final Deque<Message> toSeat = new ArrayDeque<>();
  private final Deque<Message> fromSeat = new ArrayDeque<>();
  private long addressCheckAt;

  RoomCore(Setup setup, Reception reception, Passes passes) {
    super(setup);
    this.reception = reception;
    doorman = new Doorman(setup.options().admission(), setup.options().anyonePresents(), passes);
    hub = new Hub(this, loop.clock());
    forwarding = new Forwarding(hub, loop);
    roster = new Roster(loop, reception, doorman, hub, setup.options().holdMillis());
    addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
  }

  void begin(
      ConnectOptions self, Optional<Presentation.Opened> source, Optional<MediaServer> server) {
    emit(new RoomEvent.Opened(reception.links()));
    seat.receive(Message.of("admitted").with("participant", Member.HOST));
    source.ifPresent(
        opened ->
            seat.local.adopt(
                TrackRequest.video(opened.capture().info().id()),
                new Presentation(loop, opened),
                new CompletableFuture<>()));
    server.ifPresent(forwarding::use);
    hub.join(Member.HOST, Message.label(self.name(), "Host"), true, Seat.wishes(self));
  }

  @Override
  public void send(String member, Message message) {
    if (member.equals(Member.HOST)) {
      toSeat.add(message);
    } else if (member.equals(MediaServer.ID)) {
      forwarding.take(message);
    } else {
      roster.send(member, message);
    }
  }

  @Override
  public boolean isPresent(String member) {
    return member.equals(Member.HOST)
        || member.equals(MediaServer.ID)
        || roster.admitted(member).filter(visit -> !visit.isAway()).isPresent();
  }

  @Override
  public boolean carriesPictures(String member) {
    return roster
        .admitted(member)
        .map(visit -> visit.address().line().carriesPictures())
        .orElse(true);
  }

  @Override
  public Ice iceFor(String member) {
    return devices.ice().mint(member, Instant.now());
  }

  @Override
  public void hungUp(String subscriber) {
    roster.admitted(subscriber).ifPresent(Visit::suspectLeaving);
  }

  @Override
  public void tunnelled(String subscriber) {
    roster
        .admitted(subscriber)
        .map(Visit::guest)
        .ifPresent(
            guest -> emit(Tunnel.warning("The picture finds no direct path to " + guest.name())));
  }

  @Override
  public void forwardingFailed(String participant, String reason) {
    String who =
        roster.admitted(participant).map(Visit::guest).map(Guest::name).orElse("This computer");
    emit(
        new Warning(
            Problem.CONNECTION_FAILED,
            who + " cannot reach the media server, and is connected directly instead. " + reason));
  }

  /** A guest who can get nothing at all has no place in the room. */
  @Override
  public void lineFailed(String subscriber, String reason, boolean nothingLeft) {
    roster
        .admitted(subscriber)
        .map(Visit::guest)
        .ifPresent(
            guest -> emit(new Warning(Problem.CONNECTION_FAILED, guest.name() + ": " + reason)));
    if (nothingLeft) {
      loop.post(
          () ->
              roster
                  .admitted(subscriber)
                  .ifPresent(visit -> roster.dismiss(visit, Farewell.FAILED)));
    }
  }

  @Override
  void toHub(Message message) {
    fromSeat.add(message);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A later tick publishes the new addresses.
  void tick() {
    roster.tick();
    seat.tick(false);
    hub.tick();
    forwarding.tick();
    transports.tick();
    toolbox.tick();
    reception.tick(roster::hasVisitsOn);
    if (loop.now() >= addressCheckAt) {
      addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
      reception.refresh();
    }
  }

  /** The queues keep hub and seat from calling into each other halfway through a change. */
  @Override
  void flush() {
    hub.settle();
    while (!fromSeat.isEmpty() || !toSeat.isEmpty()) {
      if (fromSeat.isEmpty()) {
        seat.receive(toSeat.remove());
      } else {
        hub.receive(Member.HOST, fromSeat.remove());
        hub.settle();
      }
    }
    roster.flush();
  }

  @Override
  RoomState.Door door() {
    return new RoomState.Hosting(reception.links(), doorman.isLocked(), roster.guests());
  }

  @Override
  Optional<Door> doorFor(Tool tool) {
    return Optional.of(new ToolDoor(tool, this));
  }

  @Override
  Stream<Warning> warnings() {
    return reception.warnings();
  }

  @Override
  void finish() {
    doorman.setLocked(true);
    hub.close();
    forwarding.use(null);
    roster.dismissAll(visit -> true, Farewell.ENDED);
    seat.close(Farewell.ENDED.code());
    emit(new RoomEvent.Left(Farewell.ENDED.code(), ""));
  }

  @Override
  boolean isDrained() {
    return roster.isEmpty();
  }

  @Override
  void release() {
    reception.close();
    forwarding.awaitClosed();
  }
}
