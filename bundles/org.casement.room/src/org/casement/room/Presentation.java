package org.casement.room;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.casement.picture.Broadcast;
import org.casement.picture.CapturePump;
import org.casement.picture.Quality;
import org.casement.picture.SourceListener;
import org.casement.picture.SourceListener.Sight;
import org.casement.room.RoomEvent.Warning;
import org.jspecify.annotations.Nullable;

/** What the host shows: the source, its track, and whether guests can see it. */
final class Presentation {
  /** A source that has been opened and not yet shown. */
  record Opened(CapturePump pump, Capture capture) {
    static Opened from(Sources sources, String sourceId) throws RoomException {
      var pump = new CapturePump();
      return new Opened(pump, sources.open(sourceId, pump));
    }

    void close() {
      capture.close();
    }
  }

  /** A fade to black is no fault. */
  private static final long BLACK_MILLIS = 1_500;

  private final RoomLoop loop;
  private final Broadcast broadcast;
  private SourceInfo source;
  private @Nullable Capture capture;
  private Quality quality;
  private int track;
  private boolean paused;
  private Sight sight = Sight.PICTURE;
  private long sightSince;
  private @Nullable String endedBecause;

  Presentation(RoomLoop loop, Broadcast broadcast, SourceInfo source, Quality quality) {
    this.loop = loop;
    this.broadcast = broadcast;
    this.source = source;
    this.quality = quality;
    broadcast.setQuality(quality);
  }

  SourceInfo source() {
    return source;
  }

  List<SourceAction> actions() {
    return capture == null ? List.of() : capture.actions();
  }

  Optional<Capture> captureOffering(String actionId) {
    return Optional.ofNullable(capture)
        .filter(open -> open.actions().stream().anyMatch(action -> action.id().equals(actionId)));
  }

  Quality quality() {
    return quality;
  }

  void setQuality(Quality quality) {
    this.quality = quality;
    broadcast.setQuality(quality);
  }

  void setPaused(boolean paused) {
    this.paused = paused;
    broadcast.setPaused(paused);
  }

  /** A paused room stays paused. */
  void show(Opened opened) {
    unpublish();
    int shown = ++track;
    source = opened.capture.info();
    capture = opened.capture;
    sight = Sight.PICTURE;
    endedBecause = null;
    loop.emit(new RoomEvent.TrackPublished(trackId(), source));
    broadcast.show(
        opened.pump,
        opened.capture,
        new SourceListener() {
          @Override
          public void sightChanged(Sight seen) {
            whileShown(shown, () -> see(seen));
          }

          @Override
          public void ended(String reason) {
            whileShown(shown, () -> end(reason));
          }
        });
  }

  void end(String reason) {
    unpublish();
    endedBecause = reason;
    capture = null;
    broadcast.showNothing();
  }

  PictureState state() {
    if (paused) {
      return PictureState.PAUSED;
    }
    if (endedBecause != null) {
      return PictureState.ENDED;
    }
    return sight == Sight.NOTHING ? PictureState.HIDDEN : PictureState.LIVE;
  }

  Optional<Warning> warning() {
    if (endedBecause != null) {
      return Optional.of(new Warning(Problem.SOURCE_ENDED, endedBecause));
    }
    if (sight == Sight.NOTHING) {
      return Optional.of(
          new Warning(
              Problem.SOURCE_HIDDEN,
              source.scheme().equals("window")
                  ? "The shared window is minimised or out of sight; bring it back to go on."
                  : "The source gives no picture; allow sharing if the system asks, or pick another."));
    }
    if (sight == Sight.ALL_BLACK && loop.now() - sightSince >= BLACK_MILLIS) {
      return Optional.of(
          new Warning(
              Problem.SOURCE_BLACK,
              "The shared picture is all black; if that is not what you see, allow screen"
                  + " recording for Casement or pick another source."));
    }
    return Optional.empty();
  }

  private void see(Sight seen) {
    sight = seen;
    sightSince = loop.now();
  }

  private void unpublish() {
    if (track > 0 && endedBecause == null) {
      loop.emit(new RoomEvent.TrackUnpublished(trackId()));
    }
  }

  private String trackId() {
    return "t" + track;
  }

  private void whileShown(int shown, Runnable task) {
    loop.post(
        () -> {
          if (shown == track && endedBecause == null) {
            task.run();
          }
        });
  }
}
