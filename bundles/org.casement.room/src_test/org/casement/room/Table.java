package org.casement.room;

import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.Invitation;
import org.casement.encryption.Peer;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.PublicationListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackRequest;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.casement.transport.VideoLayout;

/**
 * A hub and its seats, joined by real secure channels over a lossy backend, on one thread and
 * clock.
 */
final class Table implements Hub.Port, Fittings.Media {
  private static final SecureRandom KEYS = new SecureRandom();

  final Hub hub = new Hub(this, () -> this.now);
  final Map<String, Chair> chairs = new LinkedHashMap<>();
  final List<Pipe> pipes = new ArrayList<>();
  double loss;

  /** Of all media connections. */
  boolean blocked;

  boolean tunnelsAllowed;
  final List<Message> toServer = new ArrayList<>();
  final List<String> failures = new ArrayList<>();

  private final Random random;
  private final Identity hostKey = Identity.generate(KEYS);
  private final Invitation invitation = Invitation.to("room", hostKey, KEYS);
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final RoomLoop loop =
      new RoomLoop((task, ifStopped) -> tasks.add(task), () -> this.now, event -> {});
  private long now;

  Table(long seed) {
    random = new Random(seed);
  }

  /** One end of a media connection. */
  final class Pipe implements Connection {
    final ConnectionListener listener;
    final Role role;
    final List<String> negotiated = new ArrayList<>();
    int rate = -1;
    boolean closed;

    Pipe(Role role, ConnectionListener listener) {
      this.listener = listener;
      this.role = role;
    }

    @Override
    public void negotiate(String json) {
      negotiated.add(json);
    }

    @Override
    public void send(byte[] message) {}

    @Override
    public void sendVideo(Frame picture, VideoLayout layout) {}

    @Override
    public void sendSound(short[] samples) {}

    @Override
    public void probe(byte[] probe) {
      pipes.stream()
          .filter(other -> other != this && !other.closed && !blocked && other.line() == line())
          .forEach(other -> tasks.add(() -> other.listener.probed(probe)));
    }

    private int line() {
      return ((LineEnd) listener).line;
    }

    @Override
    public void measure() {
      tasks.add(() -> listener.measured(new Statistics(false, false, 0, 0, Statistics.Video.NONE)));
    }

    @Override
    public void limitVideo(int kilobitsPerSecond) {}

    @Override
    public void close() {
      closed = true;
    }
  }

  /** A participant, who writes down every event. */
  final class Chair implements AttendanceListener, PublicationListener {
    final String id;
    final Seat seat;
    final List<String> events = new ArrayList<>();
    final Mailbox up = new Mailbox();
    final Mailbox down = new Mailbox();
    final HostChannel atHost;
    final GuestChannel atGuest;
    int established;
    boolean away;

    Chair(String id, ConnectOptions options) {
      this.id = id;
      seat = new Seat(new Fittings(loop, up::add, Table.this), options, () -> {});
      seat.addListener(this);
      atHost =
          new HostChannel(
              hostKey,
              invitation,
              KEYS,
              frame -> carry(() -> toGuest(frame)),
              end(message -> hub.receive(id, message)),
              now);
      atGuest =
          new GuestChannel(
              Identity.generate(KEYS),
              invitation,
              true,
              KEYS,
              frame -> carry(() -> atHost.receive(frame, now)),
              end(seat::receive));
    }

    RemotePublication remote(String track) {
      return seat.participants().stream()
          .flatMap(other -> other.publications().stream())
          .filter(each -> each.id().equals(track))
          .findFirst()
          .orElseThrow();
    }

    private void toGuest(byte[] frame) {
      atGuest.receive(frame, now);
    }

    private ChannelListener end(Consumer<Message> reader) {
      return new ChannelListener() {
        @Override
        public void established(Peer peer) {
          established++;
        }

        @Override
        public void received(byte[] message) {
          Message.parse(message).forEach(reader);
        }
      };
    }

    @Override
    public void happened(RoomEvent event) {}

    @Override
    public void trackPublished(RemotePublication publication) {
      events.add(
          "published "
              + publication.id()
              + (publication.track().isPresent() ? " with a track" : ""));
      publication.addListener(this);
    }

    @Override
    public void subscribed(RemoteTrack track) {
      events.add("publication subscribed");
    }

    @Override
    public void trackSubscribed(RemotePublication publication, RemoteTrack track) {
      events.add("subscribed " + publication.id());
    }

    @Override
    public void trackUnsubscribed(RemotePublication publication, RemoteTrack track) {
      events.add("unsubscribed " + publication.id());
    }

    @Override
    public void unsubscribed(RemoteTrack track) {
      events.add("publication unsubscribed");
    }

    @Override
    public void trackUnpublished(RemotePublication publication) {
      events.add("unpublished " + publication.id());
    }

    @Override
    public void message(RemotePublication publication, String text) {
      events.add(publication.participant().id() + ": " + text);
    }

    @Override
    public void signalled(RemoteParticipant from, String topic, String text) {
      events.add("signal " + from.id() + " " + text);
    }
  }

  Chair join(String id, boolean mayPublish, ConnectOptions options) {
    var chair = new Chair(id, options);
    chairs.put(id, chair);
    chair.down.add(Message.of("admitted").with("participant", id));
    hub.join(id, id, mayPublish, Seat.wishes(options));
    return chair;
  }

  void leave(String id) {
    hub.leave(id);
    chairs.remove(id).seat.close("left");
  }

  void run(long millis) {
    for (long end = now + millis; now < end; now += 100) {
      hub.tick();
      for (Chair chair : List.copyOf(chairs.values())) {
        chair.atGuest.tick(now);
        // As in a room, a guest whose handshake takes too long is dropped.
        if (!chair.atHost.tick(now)) {
          leave(chair.id);
        }
        if (now % 500 == 0) {
          chair.seat.tick(chair.away);
        }
        chair.seat.local.sync();
        if (chair.established == 2 && !chair.away) {
          chair.up.flush(chair.atGuest::underWay, bytes -> chair.atGuest.send(bytes, now));
          chair.down.flush(chair.atHost::underWay, bytes -> chair.atHost.send(bytes, now));
        }
      }
      while (!tasks.isEmpty()) {
        tasks.remove().run();
      }
    }
  }

  @Override
  public void send(String member, Message message) {
    Optional.ofNullable(chairs.get(member)).ifPresent(chair -> chair.down.add(message));
    if (member.equals(MediaServer.ID)) {
      toServer.add(message);
    }
  }

  @Override
  public boolean isPresent(String member) {
    return member.equals(MediaServer.ID)
        || Optional.ofNullable(chairs.get(member)).filter(chair -> !chair.away).isPresent();
  }

  @Override
  public boolean carriesPictures(String member) {
    return tunnelsAllowed;
  }

  @Override
  public Ice iceFor(String member) {
    return Ice.NONE;
  }

  @Override
  public void hungUp(String subscriber) {}

  @Override
  public void tunnelled(String subscriber) {}

  @Override
  public void forwardingFailed(String participant, String reason) {
    failures.add("forwarding " + participant);
  }

  @Override
  public void lineFailed(String subscriber, String reason, boolean nothingLeft) {
    failures.add(subscriber + ": " + reason);
  }

  @Override
  public CompletableFuture<Feeder> open(TrackRequest request) {
    if (request.source().equals("missing")) {
      return CompletableFuture.failedFuture(
          new RoomException(Problem.SOURCE_UNAVAILABLE, "It is missing."));
    }
    return CompletableFuture.completedFuture(
        new Feeder() {
          @Override
          public Tap attach(Connection connection) {
            return new Tap() {
              @Override
              public void allow(int rate) {
                if (connection instanceof Pipe pipe) {
                  pipe.rate = rate;
                }
              }

              @Override
              public void close() {}
            };
          }
        });
  }

  @Override
  public Connection connect(Role role, Ice ice, ConnectionListener listener) {
    var pipe = new Pipe(role, listener);
    pipes.add(pipe);
    return pipe;
  }

  @Override
  public Speaker speaker() {
    return new Speaker(Optional::empty, () -> false, reason -> {});
  }

  List<Pipe> sending() {
    return pipes.stream().filter(pipe -> pipe.role.sends() && !pipe.closed).toList();
  }

  private void carry(Runnable delivery) {
    for (int copies = random.nextDouble() < loss ? 0 : random.nextInt(20) == 0 ? 2 : 1;
        copies > 0;
        copies--) {
      tasks.add(delivery);
    }
  }
}
