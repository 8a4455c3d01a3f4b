package org.casement.room.media;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.Receiver;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteTrack;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.transport.Role;
import org.jspecify.annotations.Nullable;

/**
 * A track that this participant is subscribed to. It stays the same object across reconnections.
 * The base class is a data track, which needs no connection.
 */
public class RemoteTrackModel implements RemoteTrack {
  /** A reconnection that is over this soon does not count as an interruption. */
  private static final long INTERRUPTION_DELAY_MILLIS = 2_000;

  final MediaContext context;
  private volatile boolean switchedOff;

  /** Whether the publisher says that its source gives no picture for now. */
  volatile boolean sourceHidden;

  private final String track;
  private volatile @Nullable PeerEndpoint endpoint;
  private volatile boolean interrupted;
  private boolean hasFlowed;
  private long connectedAt;
  private @Nullable Priority priorityOverride;
  private boolean hidden;

  private RemoteTrackModel(MediaContext context, String track) {
    this.context = context;
    this.track = track;
  }

  public static RemoteTrackModel open(
      MediaContext context, TrackInfo track, ConnectionParameters parameters) {
    RemoteTrackModel model =
        switch (track.kind()) {
          case VIDEO -> new VideoTrack(context, track);
          case AUDIO -> new AudioTrack(context, track.id());
          case DATA -> new RemoteTrackModel(context, track.id());
        };
    model.setSourceHidden(track.state() == TrackState.HIDDEN);
    model.reconnect(parameters);
    return model;
  }

  public void setSourceHidden(boolean hide) {
    sourceHidden = hide;
  }

  public void setSwitchedOff(boolean off) {
    switchedOff = off;
  }

  /** Replaces the connection. */
  public final void reconnect(ConnectionParameters parameters) {
    Optional.ofNullable(endpoint).ifPresent(PeerEndpoint::close);
    endpoint = connect(parameters);
    connectedAt = context.loop().now();
  }

  /** Returns whether {@link #isInterrupted} has changed. */
  public final boolean updateInterrupted() {
    boolean flowing = endpoint != null && endpoint.isFlowing();
    boolean before = interrupted;
    hasFlowed |= flowing;
    interrupted =
        hasFlowed
            && !flowing
            && (before || context.loop().now() - connectedAt >= INTERRUPTION_DELAY_MILLIS);
    return interrupted != before;
  }

  @Nullable PeerEndpoint connect(ConnectionParameters parameters) {
    return null;
  }

  public void close() {
    Optional.ofNullable(endpoint).ifPresent(PeerEndpoint::close);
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
    return Optional.ofNullable(endpoint).filter(open -> open.parameters.tunnel()).isPresent();
  }

  @Override
  public synchronized void setPriority(@Nullable Priority priority) {
    if (priority != priorityOverride) {
      priorityOverride = priority;
      sendDemand();
    }
  }

  synchronized void setHidden(boolean next) {
    if (next != hidden) {
      hidden = next;
      sendDemand();
    }
  }

  private void sendDemand() {
    context.post(new Message.Demand(track, hidden, Optional.ofNullable(priorityOverride)));
  }

  private static final class VideoEndpoint extends PeerEndpoint {
    final Receiver receiver;

    VideoEndpoint(MediaContext context, ConnectionParameters parameters, boolean videoOnly) {
      super(context, parameters);
      receiver =
          new Receiver(videoOnly || parameters.forwarded(), this::send, this::probe, this::failed);
      connect(Role.RECEIVE_PICTURE);
      if (!parameters.forwarded()) {
        receiver.start();
      }
    }

    @Override
    public void received(byte[] message) {
      super.received(message);
      receiver.received(message);
    }

    @Override
    public void probed(byte[] probe) {
      super.probed(probe);
      receiver.probed(probe);
    }

    @Override
    public void receivedVideo(Frame frame) {
      receiver.receivedVideo(frame);
    }

    @Override
    public void close() {
      super.close();
      receiver.close();
    }
  }

  private static final class VideoTrack extends RemoteTrackModel implements RemoteTrack.Video {
    private final boolean videoOnly;
    private @Nullable Receiver shown;
    private @Nullable Receiver next;

    /** Keeps {@link #version} growing when the receiver is replaced. */
    private long earlierVersions;

    VideoTrack(MediaContext context, TrackInfo track) {
      super(context, track.id());
      videoOnly = track.videoOnly();
    }

    @Override
    synchronized PeerEndpoint connect(ConnectionParameters parameters) {
      var created = new VideoEndpoint(context, parameters, videoOnly);
      advance();
      next = created.receiver;
      return created;
    }

    @Override
    public synchronized void setSourceHidden(boolean hide) {
      earlierVersions += hide != sourceHidden && shown != null ? 1 : 0;
      super.setSourceHidden(hide);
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

    /** Switches to the new connection's receiver once it has a picture, so that none is missing. */
    private void advance() {
      if (next != null && next.version() > 0) {
        earlierVersions += shown == null ? 0 : shown.version();
        shown = next;
        next = null;
      }
    }
  }

  private static final class AudioTrack extends RemoteTrackModel implements RemoteTrack.Audio {
    private final AudioPlayer player;

    AudioTrack(MediaContext context, String track) {
      super(context, track);
      player = context.devices().newAudioPlayer();
    }

    @Override
    PeerEndpoint connect(ConnectionParameters parameters) {
      var created =
          new PeerEndpoint(context, parameters) {
            @Override
            public void receivedSound(short[] samples) {
              player.offer(samples);
            }
          };
      created.connect(Role.RECEIVE_SOUND);
      return created;
    }

    @Override
    public void close() {
      super.close();
      player.close();
    }

    @Override
    public void addSink(Consumer<short[]> sink) {
      player.sinks.add(sink);
    }

    @Override
    public void removeSink(Consumer<short[]> sink) {
      player.sinks.remove(sink);
    }
  }
}
