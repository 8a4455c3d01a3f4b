package org.casement.room.media;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.capture.Capture;
import org.casement.capture.Pages;
import org.casement.picture.Broadcast;
import org.casement.picture.Demand;
import org.casement.picture.SourceListener;
import org.casement.picture.SourceListener.Status;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.source.Sources;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/** The source of one video track. It runs the capture, and warns when there is nothing to see. */
public final class VideoSource implements TrackSource {
  /** A capture that has been opened, and is not being sent yet. */
  public record Opened(CaptureReports reports, Capture capture) {
    public static Opened from(Sources sources, String sourceId) throws RoomException {
      var reports = new CaptureReports();
      return new Opened(reports, sources.open(sourceId, reports));
    }

    public void close() {
      capture.close();
    }
  }

  /** A picture must be black for this long before a warning, so that a fade causes none. */
  private static final long BLACK_MILLIS = 1_500;

  private final Broadcast broadcast = new Broadcast();

  private final RoomLoop loop;
  private volatile Opened shown;
  private boolean started;
  private Status status = Status.PICTURE;
  private long statusSince;
  private Optional<String> whyNoPicture = Optional.empty();
  private @Nullable String endedBecause;

  public VideoSource(RoomLoop loop, Opened first) {
    this.loop = loop;
    shown = first;
  }

  public Broadcast broadcast() {
    return broadcast;
  }

  public Capture capture() {
    return shown.capture;
  }

  /** Switches the track to another capture. Its subscribers stay connected. */
  public void show(Opened opened) {
    shown = opened;
    started = true;
    status = Status.PICTURE;
    // The room publishes its state after every task.
    opened.reports.onReport(() -> loop.post(() -> {}));
    broadcast.show(
        opened.reports.pump,
        opened.capture,
        new SourceListener() {
          @Override
          public void statusChanged(Status seen, Optional<String> reason) {
            postIfCurrent(opened, () -> setStatus(seen, reason));
          }

          @Override
          public void ended(String reason) {
            postIfCurrent(opened, () -> endedBecause = reason);
          }
        });
  }

  public Optional<Pages> pages() {
    return shown.reports.pages();
  }

  public Stream<RoomEvent.Warning> warnings() {
    return Stream.concat(
        shown.reports.omissions().stream()
            .map(sentence -> new RoomEvent.Warning(Problem.SOURCE_INCOMPLETE, sentence)),
        pictureWarning().stream());
  }

  private Optional<RoomEvent.Warning> pictureWarning() {
    if (status == Status.NOTHING) {
      return Optional.of(
          new RoomEvent.Warning(
              Problem.SOURCE_HIDDEN,
              whyNoPicture.orElse(
                  Set.of("window", "program").contains(capture().info().scheme())
                      ? "The shared window is minimised or out of sight; bring it back to go on."
                      : "The source gives no picture; allow sharing if the system asks, or pick"
                          + " another.")));
    }
    if (status == Status.ALL_BLACK && loop.now() - statusSince >= BLACK_MILLIS) {
      return Optional.of(
          new RoomEvent.Warning(
              Problem.SOURCE_BLACK,
              "The shared picture is all black; if it is not masked and is not what you see,"
                  + " allow screen recording for Casement or pick another source."));
    }
    return Optional.empty();
  }

  @Override
  public String title() {
    return capture().info().title();
  }

  @Override
  public void start() {
    show(shown);
  }

  @Override
  public Output attach(Connection connection) {
    return outputOf(broadcast.add(connection));
  }

  @Override
  public Output attachMediaServer(Connection connection) {
    return outputOf(broadcast.addServer(connection));
  }

  private static Output outputOf(Broadcast.Viewer viewer) {
    return new Output() {
      @Override
      public void setRate(int rate) {
        viewer.allow(rate);
      }

      @Override
      public void received(byte[] message) {
        viewer.received(message);
      }

      @Override
      public void probed(byte[] probe) {
        viewer.probed(probe);
      }

      @Override
      public Demand demand() {
        return viewer.demand();
      }

      @Override
      public long busyMillis() {
        return viewer.busyMillis();
      }

      @Override
      public void close() {
        viewer.close();
      }
    };
  }

  @Override
  public void setEnabled(boolean enabled) {
    broadcast.setPaused(!enabled);
  }

  @Override
  public boolean isHidden() {
    return status == Status.NOTHING;
  }

  @Override
  public Optional<String> endedBecause() {
    return Optional.ofNullable(endedBecause);
  }

  @Override
  public void close() {
    broadcast.close();
    if (!started) {
      shown.close();
    }
  }

  private void setStatus(Status seen, Optional<String> reason) {
    status = seen;
    whyNoPicture = reason;
    statusSince = loop.now();
  }

  private void postIfCurrent(Opened opened, Runnable task) {
    loop.post(
        () -> {
          if (opened.equals(shown)) {
            task.run();
          }
        });
  }
}
