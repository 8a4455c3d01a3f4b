package org.casement.room.participant;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.capture.Capture;
import org.casement.picture.Broadcast;
import org.casement.picture.Quality;
import org.casement.room.api.TrackRequest;
import org.casement.room.loop.RoomLoop;
import org.casement.room.media.VideoSource;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.jspecify.annotations.Nullable;

/**
 * Applies the user's choices, such as pause and quality, to all local video tracks. The first video
 * track that is not private is the main one.
 */
public final class Presenter {
  private final LocalParticipantModel local;
  private final RoomLoop loop;
  private Quality quality;
  private boolean paused;
  private RoomEvent.@Nullable Warning lastSourceEnded;

  public Presenter(LocalParticipantModel local, RoomLoop loop, Quality quality) {
    this.local = local;
    this.loop = loop;
    this.quality = quality;
    local.beforePublishing =
        publication -> {
          if (publication.trackSource instanceof VideoSource picture) {
            lastSourceEnded = null;
            picture.broadcast().setQuality(this.quality);
            publication.enable(!paused);
          }
        };
  }

  public Quality quality() {
    return quality;
  }

  public void setQuality(Quality next) {
    quality = next;
    videoTracks().forEach(publication -> sourceOf(publication).broadcast().setQuality(next));
  }

  /** The pause also applies to sources that are shared later. */
  public void setPaused(boolean pause) {
    paused = pause;
    videoTracks().forEach(publication -> publication.enable(!pause));
  }

  /** Publishes the source with which a host opens its room. */
  public void showFirst(VideoSource.Opened opened) {
    publish(opened.capture().info().id(), opened);
  }

  /** Replaces the main track's source, or publishes a main track. */
  public CompletableFuture<?> show(String sourceId, VideoSource.Opened opened) {
    LocalPublicationModel main =
        videoTracks()
            .filter(publication -> publication.request.audience().isEmpty())
            .findFirst()
            .orElse(null);
    if (main == null) {
      return publish(sourceId, opened).accepted;
    }
    sourceOf(main).show(opened);
    main.sendUpdate();
    loop.emit(new RoomEvent.TrackUnpublished(main.info()));
    loop.emit(new RoomEvent.TrackPublished(main.info(), opened.capture().info().id()));
    return main.accepted;
  }

  /** The shared capture that has this action, such as a slide show's "next". */
  public Optional<Capture> captureOffering(String actionId) {
    return videoTracks()
        .map(publication -> sourceOf(publication).capture())
        .filter(
            capture -> capture.actions().stream().anyMatch(action -> action.id().equals(actionId)))
        .findFirst();
  }

  /** The capture of this track, or of the first one if the id is empty, provided it has pages. */
  public Optional<Capture> captureWithPages(String track) {
    return videoTracks()
        .filter(publication -> track.isEmpty() || publication.id().equals(track))
        .map(Presenter::sourceOf)
        .filter(source -> source.pages().isPresent())
        .map(VideoSource::capture)
        .findFirst();
  }

  public List<RoomState.Shared> shared() {
    return videoTracks()
        .map(
            publication ->
                new RoomState.Shared(
                    publication.id(),
                    sourceOf(publication).capture().info(),
                    sourceOf(publication).capture().actions(),
                    sourceOf(publication).pages(),
                    publication.info().state()))
        .toList();
  }

  public TrackState state() {
    return paused
        ? TrackState.PAUSED
        : videoTracks()
            .findFirst()
            .map(publication -> publication.info().state())
            .orElse(TrackState.ENDED);
  }

  /** Remembers why a source ended. Call it before ended tracks are unpublished. */
  public void noteEndedSources() {
    videoTracks()
        .forEach(
            publication ->
                publication
                    .trackSource
                    .endedBecause()
                    .ifPresent(
                        reason ->
                            lastSourceEnded = new RoomEvent.Warning(Problem.SOURCE_ENDED, reason)));
  }

  /** The warning that a source has ended stays until another is shared. */
  public Stream<RoomEvent.Warning> warnings() {
    return videoTracks().findAny().isEmpty()
        ? Stream.ofNullable(lastSourceEnded)
        : videoTracks().flatMap(publication -> sourceOf(publication).warnings());
  }

  /** Any thread may call it. */
  public Optional<Broadcast> broadcastOf(String track) {
    return videoTracks()
        .filter(publication -> publication.id().equals(track))
        .findFirst()
        .map(publication -> sourceOf(publication).broadcast());
  }

  private LocalPublicationModel publish(String sourceId, VideoSource.Opened opened) {
    return local.publishSource(
        TrackRequest.video(sourceId), new VideoSource(loop, opened), new CompletableFuture<>());
  }

  private Stream<LocalPublicationModel> videoTracks() {
    return local.tracks.stream()
        .filter(publication -> publication.trackSource instanceof VideoSource);
  }

  private static VideoSource sourceOf(LocalPublicationModel publication) {
    return (VideoSource) publication.trackSource;
  }
}
