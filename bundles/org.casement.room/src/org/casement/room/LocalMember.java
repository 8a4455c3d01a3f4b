package org.casement.room;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Outage;
import org.casement.room.api.RefusedException;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;

/** This participant, and what it publishes. Its own state belongs to the room's thread. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // Outcomes reach the caller's future and the listeners.
final class LocalMember extends Attendee implements LocalParticipant {

  /** Includes those that the hub has not accepted yet. */
  final List<Outlet> outlets = new CopyOnWriteArrayList<>();

  /** Sees each new track before anything of it goes out. */
  Consumer<Outlet> preparation = outlet -> {};

  private final Fittings fittings;
  private final Map<TrackRequest, CompletableFuture<LocalPublication>> awaitingLeave =
      new LinkedHashMap<>();

  private final Map<String, String> ownAttributes = new LinkedHashMap<>();
  private boolean introduced;
  private boolean over;
  private int lastTrack;

  LocalMember(Seat seat, ConnectOptions options) {
    super(seat, new Member("", options.name(), false, false, Outage.NONE, Map.of(), List.of()));
    fittings = seat.fittings;
    options.tracks().forEach(request -> awaitingLeave.put(request, new CompletableFuture<>()));
  }

  @Override
  int verbosity() {
    return seat.verbosity().local();
  }

  void admitted(String id) {
    become(new Member(id, name(), id.equals(Member.HOST), false, Outage.NONE, Map.of(), List.of()));
  }

  @Override
  void update(Member next) {
    boolean declined = asksToPublish() && !next.asks();
    super.update(next);
    if (next.mayPublish() || declined) {
      new LinkedHashMap<>(awaitingLeave).forEach(this::open);
      awaitingLeave.clear();
    } else if (!introduced && !awaitingLeave.isEmpty()) {
      askToPublish();
    }
    introduced = true;
  }

  void receive(Message message) {
    Optional<Outlet> named =
        outlets.stream().filter(outlet -> outlet.id().equals(message.text("track"))).findFirst();
    switch (message.type()) {
      case "published" -> named.ifPresent(this::accept);
      case "refused" ->
          named.ifPresent(
              outlet -> {
                var refusal = new RefusedException(message.text("code"), message.text("reason"));
                if (outlet.accepted.isDone()) {
                  fittings
                      .loop()
                      .emit(new RoomEvent.Warning(Problem.NOT_ALLOWED, message.text("reason")));
                }
                end(outlet, refusal);
              });
      case "dropped" ->
          fittings
              .loop()
              .emit(
                  new RoomEvent.Warning(
                      Problem.MESSAGE_DROPPED,
                      "A message was not passed on, because too many came at once."));
      default -> outlets.forEach(outlet -> outlet.receive(message));
    }
  }

  /** Asks for leave if it has none, and publishes once the host has answered. */
  CompletableFuture<LocalPublication> publishWithLeave(TrackRequest request) {
    if (mayPublish()) {
      return publish(request);
    }
    if (introduced) {
      askToPublish();
    }
    return awaitingLeave.computeIfAbsent(request, any -> new CompletableFuture<>());
  }

  Outlet adopt(TrackRequest request, Feeder feeder, CompletableFuture<LocalPublication> result) {
    var outlet = new Outlet(this, fittings, id() + ".t" + ++lastTrack, request, feeder, result);
    outlets.add(outlet);
    outlet.enable(true);
    preparation.accept(outlet);
    feeder.start();
    outlet.announce("publish");
    return outlet;
  }

  void unpublish(Outlet outlet) {
    if (outlets.contains(outlet)) {
      fittings.hub().accept(Message.of("unpublish").with("track", outlet.id()));
      end(
          outlet,
          new RefusedException(
              Problem.SOURCE_ENDED.code(),
              outlet.feeder.endedBecause().orElse("The track was withdrawn.")));
    }
  }

  /** Runs after every task of the room. */
  void sync() {
    for (Outlet outlet : outlets) {
      Optional<String> ended = outlet.feeder.endedBecause();
      if (ended.isPresent()) {
        unpublish(outlet);
        fittings.loop().emit(new RoomEvent.Warning(Problem.SOURCE_ENDED, ended.get()));
      } else {
        outlet.announce("update");
        if (outlet.takeChange() && outlet.accepted.isDone()) {
          seat.tell(listener -> listener.localTrackChanged(outlet));
        }
      }
    }
  }

  void close() {
    over = true;
    outlets.forEach(outlet -> end(outlet, closed()));
    awaitingLeave.values().forEach(result -> result.completeExceptionally(closed()));
  }

  @Override
  public List<LocalPublication> publications() {
    return outlets.stream()
        .filter(outlet -> outlet.accepted.isDone())
        .map(LocalPublication.class::cast)
        .toList();
  }

  @Override
  public CompletableFuture<LocalPublication> publish(TrackRequest request) {
    var result = new CompletableFuture<LocalPublication>();
    fittings.loop().post(() -> open(request, result), () -> result.completeExceptionally(closed()));
    return result.copy();
  }

  @Override
  public void askToPublish() {
    fittings.post(Message.of("ask"));
  }

  @Override
  public void setAttribute(String key, String value) {
    if (!Attributes.isKey(key) || !Attributes.isValue(value)) {
      throw new IllegalArgumentException("The attribute " + key + " is over the limits.");
    }
    fittings
        .loop()
        .post(
            () -> {
              String before =
                  value.isEmpty() ? ownAttributes.remove(key) : ownAttributes.put(key, value);
              if (!value.equals(Objects.requireNonNullElse(before, ""))) {
                fittings.hub().accept(Attributes.write(Message.of("attributes"), ownAttributes));
              }
            });
  }

  @Override
  public void signal(String to, String topic, String text) {
    if (!Attributes.isKey(topic) || text.length() > LocalPublication.LONGEST_MESSAGE) {
      throw new IllegalArgumentException("The signal " + topic + " is over the limits.");
    }
    fittings.post(Message.of("signal").with("to", to).with("topic", topic).with("text", text));
  }

  /** Without leave no source is opened, so that no camera lights up for nothing. */
  private void open(TrackRequest request, CompletableFuture<LocalPublication> result) {
    if (over) {
      result.completeExceptionally(closed());
    } else if (request.kind() == TrackKind.DATA) {
      adopt(request, Feeder.DATA, result);
    } else if (!mayPublish()) {
      fail(
          request,
          result,
          new RefusedException(
              Problem.NOT_ALLOWED.code(), "The host has not given you leave to present."));
    } else {
      fittings
          .media()
          .open(request)
          .whenComplete(
              (feeder, failure) -> {
                Runnable tooLate =
                    () -> {
                      Optional.ofNullable(feeder).ifPresent(Feeder::close);
                      result.completeExceptionally(closed());
                    };
                fittings
                    .loop()
                    .post(
                        () -> {
                          if (over) {
                            tooLate.run();
                          } else if (failure == null) {
                            adopt(request, feeder, result);
                          } else {
                            fail(request, result, RoomException.of(failure).asRefusal());
                          }
                        },
                        tooLate);
              });
    }
  }

  private void accept(Outlet outlet) {
    outlet.accepted.complete(outlet);
    String asked = outlet.request.source();
    fittings
        .loop()
        .emit(
            new RoomEvent.TrackPublished(
                outlet.entry(), SourceId.parse(asked).isStable() ? outlet.source() : asked));
    seat.tell(listener -> listener.localTrackPublished(outlet));
  }

  private void end(Outlet outlet, RefusedException cause) {
    outlets.remove(outlet);
    outlet.close();
    if (outlet.accepted.isDone()) {
      fittings.loop().emit(new RoomEvent.TrackUnpublished(outlet.entry()));
      seat.tell(listener -> listener.localTrackUnpublished(outlet));
    } else {
      fail(outlet.request, outlet.accepted, cause);
    }
  }

  private void fail(
      TrackRequest request, CompletableFuture<LocalPublication> result, RefusedException cause) {
    seat.tell(listener -> listener.localTrackPublicationFailed(request, cause));
    result.completeExceptionally(cause);
  }

  private static RefusedException closed() {
    return new RefusedException(Problem.ROOM_CLOSED.code(), "The room has been left.");
  }
}
