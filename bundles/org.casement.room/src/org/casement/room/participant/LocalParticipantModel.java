package org.casement.room.participant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalOffer;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Outage;
import org.casement.room.api.RefusedException;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.media.MediaContext;
import org.casement.room.media.TrackSource;
import org.casement.room.model.Attributes;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.protocol.Message;
import org.casement.room.source.SourceId;

/** The local participant and its publications. Its state belongs to the room's thread. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // Outcomes reach the caller's future and the listeners.
public final class LocalParticipantModel extends BaseParticipant implements LocalParticipant {

  /** Includes publications that the hub has not accepted yet. */
  final List<LocalPublicationModel> tracks = new CopyOnWriteArrayList<>();

  /** Called for each new publication before it sends anything. */
  Consumer<LocalPublicationModel> beforePublishing = publication -> {};

  private final MediaContext context;
  private final Map<TrackRequest, CompletableFuture<LocalPublication>> awaitingPermission =
      new LinkedHashMap<>();

  private final Map<String, String> ownAttributes = new LinkedHashMap<>();
  private boolean knownToHub;
  private boolean closed;
  private int lastTrackNumber;

  LocalParticipantModel(RoomModel room, ConnectOptions options) {
    super(
        room,
        new ParticipantInfo("", options.name(), false, false, Outage.NONE, Map.of(), List.of()));
    context = room.context;
    options.tracks().forEach(request -> awaitingPermission.put(request, new CompletableFuture<>()));
  }

  @Override
  int verbosity() {
    return room.verbosity().local();
  }

  void admitted(String id) {
    setInfo(
        new ParticipantInfo(
            id, name(), id.equals(ParticipantInfo.HOST), false, Outage.NONE, Map.of(), List.of()));
  }

  @Override
  void update(ParticipantInfo next) {
    boolean declined = asksToPublish() && !next.asksToPublish();
    super.update(next);
    if (next.mayPublish() || declined) {
      new LinkedHashMap<>(awaitingPermission).forEach(this::open);
      awaitingPermission.clear();
    } else if (!knownToHub && !awaitingPermission.isEmpty()) {
      askToPublish();
    }
    knownToHub = true;
  }

  void receive(Message message) {
    if (message instanceof Message.Published published) {
      find(published.trackId()).ifPresent(this::accept);
    } else if (message instanceof Message.Refused refused) {
      find(refused.trackId()).ifPresent(publication -> refused(publication, refused));
    } else if (message instanceof Message.Serve serve) {
      find(serve.trackId()).ifPresent(publication -> publication.serve(serve));
    } else if (message instanceof Message.HangUp hangUp) {
      tracks.forEach(publication -> publication.disconnect(hangUp.connectionId()));
    } else if (message instanceof Message.Dropped) {
      context
          .loop()
          .emit(
              new RoomEvent.Warning(
                  Problem.MESSAGE_DROPPED,
                  "A message was not delivered, because too many were sent at once."));
    }
  }

  /** Publishes a track. Without permission, it first asks the host and waits for the answer. */
  public CompletableFuture<LocalPublication> publishWhenPermitted(TrackRequest request) {
    if (mayPublish()) {
      return publish(request);
    }
    if (knownToHub) {
      askToPublish();
    }
    return awaitingPermission.computeIfAbsent(request, any -> new CompletableFuture<>());
  }

  /** Publishes a source that is already open. {@code result} completes when the hub accepts it. */
  LocalPublicationModel publishSource(
      TrackRequest request, TrackSource trackSource, CompletableFuture<LocalPublication> result) {
    var publication =
        new LocalPublicationModel(
            this, context, id() + ".t" + ++lastTrackNumber, request, trackSource, result);
    tracks.add(publication);
    publication.enable(true);
    beforePublishing.accept(publication);
    trackSource.start();
    publication.sendPublish();
    return publication;
  }

  void unpublish(LocalPublicationModel publication) {
    if (tracks.contains(publication)) {
      context.hub().accept(new Message.Unpublish(publication.id()));
      end(
          publication,
          new RefusedException(
              Problem.SOURCE_ENDED.code(),
              publication.trackSource.endedBecause().orElse("The track was unpublished.")));
    }
  }

  /** Reports changed and ended sources to the hub and the listeners. Call it after each task. */
  public void sync() {
    for (LocalPublicationModel publication : tracks) {
      Optional<String> ended = publication.trackSource.endedBecause();
      if (ended.isPresent()) {
        unpublish(publication);
        context.loop().emit(new RoomEvent.Warning(Problem.SOURCE_ENDED, ended.get()));
      } else {
        publication.sendUpdate();
        if (publication.takeChange() && publication.accepted.isDone()) {
          room.notifyListeners(listener -> listener.localTrackChanged(publication));
        }
      }
    }
  }

  void close() {
    closed = true;
    tracks.forEach(publication -> end(publication, roomClosed()));
    awaitingPermission.values().forEach(result -> result.completeExceptionally(roomClosed()));
  }

  @Override
  public List<LocalPublication> publications() {
    return tracks.stream()
        .filter(publication -> publication.accepted.isDone())
        .map(LocalPublication.class::cast)
        .toList();
  }

  @Override
  public CompletableFuture<LocalPublication> publish(TrackRequest request) {
    var result = new CompletableFuture<LocalPublication>();
    context
        .loop()
        .post(() -> open(request, result), () -> result.completeExceptionally(roomClosed()));
    return result.copy();
  }

  @Override
  public void askToPublish() {
    context.post(new Message.Ask());
  }

  @Override
  public void setAttribute(String key, String value) {
    if (!Attributes.isKey(key) || !Attributes.isValue(value)) {
      throw new IllegalArgumentException("The attribute " + key + " is over the limits.");
    }
    context
        .loop()
        .post(
            () -> {
              String before =
                  value.isEmpty() ? ownAttributes.remove(key) : ownAttributes.put(key, value);
              if (!value.equals(Objects.requireNonNullElse(before, ""))) {
                context
                    .hub()
                    .accept(new Message.Attributes(Attributes.withinLimits(ownAttributes)));
              }
            });
  }

  @Override
  public void signal(String to, String topic, String text) {
    if (!Attributes.isKey(topic) || text.length() > LocalPublication.LONGEST_MESSAGE) {
      throw new IllegalArgumentException("The signal " + topic + " is over the limits.");
    }
    context.post(new Message.Signal("", to, topic, text));
  }

  @Override
  public CompletableFuture<LocalOffer> offer(String topic, String description) {
    return room.offers.make(topic, description);
  }

  /** Checks permission before opening the source, so that no camera turns on for nothing. */
  private void open(TrackRequest request, CompletableFuture<LocalPublication> result) {
    if (closed) {
      result.completeExceptionally(roomClosed());
    } else if (request.kind() == TrackKind.DATA) {
      publishSource(request, TrackSource.DATA, result);
    } else if (!mayPublish()) {
      fail(
          request,
          result,
          new RefusedException(
              Problem.NOT_ALLOWED.code(), "The host has not given you permission to present."));
    } else {
      context
          .devices()
          .open(request)
          .whenComplete(
              (trackSource, failure) -> {
                Runnable tooLate =
                    () -> {
                      Optional.ofNullable(trackSource).ifPresent(TrackSource::close);
                      result.completeExceptionally(roomClosed());
                    };
                context
                    .loop()
                    .post(
                        () -> {
                          if (closed) {
                            tooLate.run();
                          } else if (failure == null) {
                            publishSource(request, trackSource, result);
                          } else {
                            fail(request, result, RoomException.of(failure).asRefusal());
                          }
                        },
                        tooLate);
              });
    }
  }

  private Optional<LocalPublicationModel> find(String trackId) {
    return tracks.stream().filter(publication -> publication.id().equals(trackId)).findFirst();
  }

  private void refused(LocalPublicationModel publication, Message.Refused refusal) {
    if (publication.accepted.isDone()) {
      context.loop().emit(new RoomEvent.Warning(Problem.NOT_ALLOWED, refusal.reason()));
    }
    end(publication, new RefusedException(refusal.code(), refusal.reason()));
  }

  private void accept(LocalPublicationModel publication) {
    publication.accepted.complete(publication);
    String asked = publication.request.source();
    context
        .loop()
        .emit(
            new RoomEvent.TrackPublished(
                publication.info(),
                SourceId.parse(asked).isAlias() ? publication.source() : asked));
    room.notifyListeners(listener -> listener.localTrackPublished(publication));
  }

  private void end(LocalPublicationModel publication, RefusedException cause) {
    tracks.remove(publication);
    publication.close();
    if (publication.accepted.isDone()) {
      context.loop().emit(new RoomEvent.TrackUnpublished(publication.info()));
      room.notifyListeners(listener -> listener.localTrackUnpublished(publication));
    } else {
      fail(publication.request, publication.accepted, cause);
    }
  }

  private void fail(
      TrackRequest request, CompletableFuture<LocalPublication> result, RefusedException cause) {
    room.notifyListeners(listener -> listener.localTrackPublicationFailed(request, cause));
    result.completeExceptionally(cause);
  }

  static RefusedException roomClosed() {
    return new RefusedException(Problem.ROOM_CLOSED.code(), "You have left the room.");
  }
}
