package org.casement.room;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.Receiver;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteTrack;
import org.casement.transport.Role;
import org.jspecify.annotations.Nullable;

/**
 * The receiving end of a subscription, which outlives its connections. By itself it is a data
 * track, which needs none.
 */
class Inlet implements RemoteTrack {
  /** A change of route that is over this soon is no interruption. */
  private static final long UNNOTICED_MILLIS = 2_000;

  final Fittings fittings;
  volatile boolean switchedOff;

  /** Whether the publisher says that its source gives no picture for now. */
  volatile boolean sourceHidden;

  private final String track;
  private volatile @Nullable LineEnd end;
  private volatile boolean interrupted;
  private boolean hasFlowed;
  private long connectedAt;
  private @Nullable Priority override;
  private boolean hidden;

  private Inlet(Fittings fittings, String track) {
    this.fittings = fittings;
    this.track = track;
  }

  static Inlet open(Fittings fittings, Member.Track track, Message opening) {
    Inlet inlet =
        switch (track.kind()) {
          case VIDEO -> new Picture(fittings, track);
          case AUDIO -> new Voice(fittings, track.id());
          case DATA -> new Inlet(fittings, track.id());
        };
    inlet.setSourceHidden(track.state() == PictureState.HIDDEN);
    inlet.renew(opening);
    return inlet;
  }

  void setSourceHidden(boolean next) {
    sourceHidden = next;
  }

  /** Puts a new connection in the place of the old. */
  final void renew(Message opening) {
    Optional.ofNullable(end).ifPresent(LineEnd::close);
    end = connect(opening);
    connectedAt = fittings.loop().now();
  }

  /** Returns whether {@link #isInterrupted} has changed. */
  final boolean review() {
    boolean flowing = end != null && end.isFlowing();
    boolean before = interrupted;
    hasFlowed |= flowing;
    interrupted =
        hasFlowed
            && !flowing
            && (before || fittings.loop().now() - connectedAt >= UNNOTICED_MILLIS);
    return interrupted != before;
  }

  @Nullable LineEnd connect(Message opening) {
    return null;
  }

  void close() {
    Optional.ofNullable(end).ifPresent(LineEnd::close);
  }

  @Override
  public boolean isSwitchedOff() {
    return switchedOff;
  }

  @Override
  public boolean isInterrupted() {
    return interrupted;
  }

  @Override
  public boolean isTunnelled() {
    return Optional.ofNullable(end).filter(open -> open.isTunnel).isPresent();
  }

  @Override
  public synchronized void setPriority(@Nullable Priority priority) {
    if (priority != override) {
      override = priority;
      demand();
    }
  }

  synchronized void setHidden(boolean next) {
    if (next != hidden) {
      hidden = next;
      demand();
    }
  }

  private void demand() {
    Message demand = Message.of("demand").with("track", track).with("hidden", hidden);
    fittings.post(override == null ? demand : demand.with("priority", override));
  }

  private static final class PictureEnd extends LineEnd {
    final Receiver receiver;

    PictureEnd(Fittings fittings, Message opening, boolean videoOnly) {
      super(fittings, opening);
      receiver = new Receiver(videoOnly || isForwarded, this::send, this::failed);
      connect(Role.RECEIVE_PICTURE);
      if (!isForwarded) {
        receiver.start();
      }
    }

    @Override
    public void received(byte[] message) {
      super.received(message);
      receiver.received(message);
    }

    @Override
    public void receivedVideo(Frame frame) {
      receiver.receivedVideo(frame);
    }

    @Override
    void close() {
      super.close();
      receiver.close();
    }
  }

  private static final class Picture extends Inlet implements RemoteTrack.Video {
    private final boolean videoOnly;
    private @Nullable Receiver shown;
    private @Nullable Receiver coming;
    private long earlierVersions;

    Picture(Fittings fittings, Member.Track track) {
      super(fittings, track.id());
      videoOnly = track.videoOnly();
    }

    @Override
    synchronized LineEnd connect(Message opening) {
      var fresh = new PictureEnd(fittings, opening, videoOnly);
      advance();
      coming = fresh.receiver;
      return fresh;
    }

    @Override
    synchronized void setSourceHidden(boolean next) {
      earlierVersions += next != sourceHidden && shown != null ? 1 : 0;
      super.setSourceHidden(next);
    }

    @Override
    public void setVisible(boolean visible) {
      setHidden(!visible);
    }

    @Override
    public synchronized long version() {
      return shown().map(Receiver::version).orElse(0L) + earlierVersions;
    }

    @Override
    public Optional<Frame> picture() {
      return shown().filter(any -> !sourceHidden).flatMap(Receiver::picture);
    }

    @Override
    public Optional<Cursor> cursor() {
      return shown().flatMap(Receiver::cursor);
    }

    @Override
    public boolean isExact() {
      return shown().filter(Receiver::isExact).isPresent();
    }

    private synchronized Optional<Receiver> shown() {
      advance();
      return Optional.ofNullable(shown);
    }

    /** The last picture stays until a new connection has brought one. */
    private void advance() {
      if (coming != null && coming.version() > 0) {
        earlierVersions += shown == null ? 0 : shown.version();
        shown = coming;
        coming = null;
      }
    }
  }

  private static final class Voice extends Inlet implements RemoteTrack.Audio {
    private final Speaker speaker;

    Voice(Fittings fittings, String track) {
      super(fittings, track);
      speaker = fittings.media().speaker();
    }

    @Override
    LineEnd connect(Message opening) {
      var fresh =
          new LineEnd(fittings, opening) {
            @Override
            public void receivedSound(short[] samples) {
              speaker.offer(samples);
            }
          };
      fresh.connect(Role.RECEIVE_SOUND);
      return fresh;
    }

    @Override
    void close() {
      super.close();
      speaker.close();
    }

    @Override
    public void addSink(Consumer<short[]> sink) {
      speaker.sinks.add(sink);
    }

    @Override
    public void removeSink(Consumer<short[]> sink) {
      speaker.sinks.remove(sink);
    }
  }
}
