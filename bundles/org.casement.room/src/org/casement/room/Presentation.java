package org.casement.room;

import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.picture.Broadcast;
import org.casement.picture.CapturePump;
import org.casement.picture.Demand;
import org.casement.picture.SourceListener;
import org.casement.picture.SourceListener.Sight;
import org.casement.room.RoomEvent.Warning;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/** The source behind one video track, and whether there is anything to see. */
final class Presentation implements Feeder {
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

  final Broadcast broadcast = new Broadcast();

  private final RoomLoop loop;
  private volatile Opened shown;
  private boolean started;
  private Sight sight = Sight.PICTURE;
  private long sightSince;
  private Optional<String> whyNoPicture = Optional.empty();
  private @Nullable String endedBecause;

  Presentation(RoomLoop loop, Opened first) {
    this.loop = loop;
    shown = first;
  }

  Capture capture() {
    return shown.capture;
  }

  /** Puts another source behind the same track, whose subscribers stay connected. */
  void show(Opened opened) {
    shown = opened;
    started = true;
    sight = Sight.PICTURE;
    broadcast.show(
        opened.pump,
        opened.capture,
        new SourceListener() {
          @Override
          public void sightChanged(Sight seen, Optional<String> reason) {
            whileShown(opened, () -> see(seen, reason));
          }

          @Override
          public void ended(String reason) {
            whileShown(opened, () -> endedBecause = reason);
          }
        });
  }

  Optional<Warning> warning() {
    if (sight == Sight.NOTHING) {
      return Optional.of(
          new Warning(
              Problem.SOURCE_HIDDEN,
              whyNoPicture.orElse(
                  capture().info().scheme().equals("window")
                      ? "The shared window is minimised or out of sight; bring it back to go on."
                      : "The source gives no picture; allow sharing if the system asks, or pick another.")));
    }
    if (sight == Sight.ALL_BLACK && loop.now() - sightSince >= BLACK_MILLIS) {
      return Optional.of(
          new Warning(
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
  public Tap attach(Connection connection) {
    return tapOf(broadcast.add(connection));
  }

  @Override
  public Tap attachServer(Connection connection) {
    return tapOf(broadcast.addServer(connection));
  }

  private static Tap tapOf(Broadcast.Viewer viewer) {
    return new Tap() {
      @Override
      public void allow(int rate) {
        viewer.allow(rate);
      }

      @Override
      public void received(byte[] message) {
        viewer.received(message);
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
    return sight == Sight.NOTHING;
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

  private void see(Sight seen, Optional<String> reason) {
    sight = seen;
    whyNoPicture = reason;
    sightSince = loop.now();
  }

  private void whileShown(Opened opened, Runnable task) {
    loop.post(
        () -> {
          if (opened.equals(shown)) {
            task.run();
          }
        });
  }
}
