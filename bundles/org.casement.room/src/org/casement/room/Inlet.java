package org.casement.room;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.Receiver;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteTrack;
import org.casement.transport.Connection;
import org.casement.transport.Role;
import org.jspecify.annotations.Nullable;

/** The receiving end of a subscription. By itself it is a data track, which needs no connection. */
class Inlet implements RemoteTrack {
  final int line;
  volatile boolean switchedOff;

  private final Fittings fittings;
  private final String track;
  private @Nullable Priority override;
  private boolean hidden;

  private Inlet(Fittings fittings, String track, int line) {
    this.fittings = fittings;
    this.track = track;
    this.line = line;
  }

  static Inlet open(Fittings fittings, Member.Track track, int line) {
    return switch (track.kind()) {
      case VIDEO -> new Picture(fittings, track, line);
      case AUDIO -> new Voice(fittings, track.id(), line);
      case DATA -> new Inlet(fittings, track.id(), line);
    };
  }

  void negotiate(String json) {}

  void close() {}

  @Override
  public boolean isSwitchedOff() {
    return switchedOff;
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

  private static final class Picture extends Inlet implements RemoteTrack.Video {
    private final Receiver receiver;
    private final Connection connection;

    Picture(Fittings fittings, Member.Track track, int line) {
      super(fittings, track.id(), line);
      var end =
          new LineEnd(fittings, line) {
            @Override
            public void received(byte[] message) {
              receiver.received(message);
            }

            @Override
            public void receivedVideo(Frame frame) {
              receiver.receivedVideo(frame);
            }
          };
      receiver = new Receiver(track.videoOnly(), this::confirm, end::failed);
      connection = fittings.media().connect(Role.RECEIVE_PICTURE, end);
      receiver.start();
    }

    private void confirm(byte[] receipt) {
      connection.send(receipt);
    }

    @Override
    void negotiate(String json) {
      connection.negotiate(json);
    }

    @Override
    void close() {
      connection.close();
      receiver.close();
    }

    @Override
    public void setVisible(boolean visible) {
      setHidden(!visible);
    }

    @Override
    public long version() {
      return receiver.version();
    }

    @Override
    public Optional<Frame> picture() {
      return receiver.picture();
    }

    @Override
    public Optional<Cursor> cursor() {
      return receiver.cursor();
    }

    @Override
    public boolean isExact() {
      return receiver.isExact();
    }
  }

  private static final class Voice extends Inlet implements RemoteTrack.Audio {
    private final Speaker speaker;
    private final Connection connection;

    Voice(Fittings fittings, String track, int line) {
      super(fittings, track, line);
      speaker = fittings.media().speaker();
      connection =
          fittings
              .media()
              .connect(
                  Role.RECEIVE_SOUND,
                  new LineEnd(fittings, line) {
                    @Override
                    public void receivedSound(short[] samples) {
                      speaker.offer(samples);
                    }
                  });
    }

    @Override
    void negotiate(String json) {
      connection.negotiate(json);
    }

    @Override
    void close() {
      connection.close();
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
