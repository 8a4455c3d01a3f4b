package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.capture.Capture;
import org.casement.picture.Broadcast;
import org.casement.picture.Quality;
import org.casement.room.RoomEvent.Warning;
import org.casement.room.api.TrackRequest;
import org.jspecify.annotations.Nullable;

/** What the user does with all their pictures at once. The first video track is the main one. */
final class Presenter {
  private final LocalMember local;
  private final RoomLoop loop;
  private Quality quality;
  private boolean paused;
  private @Nullable Warning lastEnding;

  Presenter(LocalMember local, RoomLoop loop, Quality quality) {
    this.local = local;
    this.loop = loop;
    this.quality = quality;
    local.preparation =
        outlet -> {
          if (outlet.feeder instanceof Presentation picture) {
            lastEnding = null;
            picture.broadcast.setQuality(this.quality);
            outlet.enable(!paused);
          }
        };
  }

  Quality quality() {
    return quality;
  }

  void setQuality(Quality next) {
    quality = next;
    pictures().forEach(outlet -> of(outlet).broadcast.setQuality(next));
  }

  /** It holds for sources that are shared later, too. */
  void setPaused(boolean pause) {
    paused = pause;
    pictures().forEach(outlet -> outlet.enable(!pause));
  }

  /** Replaces the main track's source, or publishes a main track. */
  CompletableFuture<?> show(String sourceId, Presentation.Opened opened) {
    Outlet main =
        pictures().filter(outlet -> outlet.request.audience().isEmpty()).findFirst().orElse(null);
    if (main == null) {
      return local.adopt(
              TrackRequest.video(sourceId),
              new Presentation(loop, opened),
              new CompletableFuture<>())
          .accepted;
    }
    of(main).show(opened);
    main.announce("update");
    loop.emit(new RoomEvent.TrackUnpublished(main.entry()));
    loop.emit(new RoomEvent.TrackPublished(main.entry(), opened.capture().info().id()));
    return main.accepted;
  }

  Optional<Capture> captureOffering(String actionId) {
    return pictures()
        .map(outlet -> of(outlet).capture())
        .filter(
            capture -> capture.actions().stream().anyMatch(action -> action.id().equals(actionId)))
        .findFirst();
  }

  List<RoomState.Shared> shared() {
    return pictures()
        .map(
            outlet ->
                new RoomState.Shared(
                    outlet.id(),
                    of(outlet).capture().info(),
                    of(outlet).capture().actions(),
                    outlet.entry().state()))
        .toList();
  }

  PictureState state() {
    return paused
        ? PictureState.PAUSED
        : pictures().findFirst().map(outlet -> outlet.entry().state()).orElse(PictureState.ENDED);
  }

  /** Call it before the tracks that have ended are unpublished. */
  void noteEndings() {
    pictures()
        .forEach(
            outlet ->
                outlet
                    .feeder
                    .endedBecause()
                    .ifPresent(reason -> lastEnding = new Warning(Problem.SOURCE_ENDED, reason)));
  }

  /** That a source has ended holds for as long as there is no other. */
  Stream<Warning> warnings() {
    return pictures().findAny().isEmpty()
        ? Stream.ofNullable(lastEnding)
        : pictures().flatMap(outlet -> of(outlet).warning().stream());
  }

  /** From any thread. */
  Optional<Broadcast> broadcastOf(String track) {
    return pictures()
        .filter(outlet -> outlet.id().equals(track))
        .findFirst()
        .map(outlet -> of(outlet).broadcast);
  }

  private Stream<Outlet> pictures() {
    return local.outlets.stream().filter(outlet -> outlet.feeder instanceof Presentation);
  }

  private static Presentation of(Outlet outlet) {
    return (Presentation) outlet.feeder;
  }
}
