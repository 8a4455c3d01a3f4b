package org.casement.room.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.loop.RoomLoop;
import org.casement.room.media.AudioPlayer;
import org.casement.room.media.MediaContext;
import org.casement.room.media.MediaDevices;
import org.casement.room.media.PeerEndpoint;
import org.casement.room.media.TrackSource;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.SessionListener;
import org.casement.room.participant.RoomModel;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.protocol.ParticipantChannels;
import org.casement.room.protocol.SendQueue;
import org.casement.room.subscription.SubscriptionListener;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.casement.transport.VideoLayout;

/**
 * A hub and its participants' models on one thread and a simulated clock. They talk through real
 * secure channels, over a backend that drops and repeats frames.
 */
final class SimulatedRoom implements ParticipantChannels, SubscriptionListener, MediaDevices {
  private static final SecureRandom KEYS = new SecureRandom();

  final Hub hub = new Hub(this, this, () -> this.now);
  final Map<String, Client> clients = new LinkedHashMap<>();
  final List<FakeConnection> connections = new ArrayList<>();
  double loss;

  /** Whether the network blocks all media connections. */
  boolean blocked;

  boolean tunnelsAllowed;
  final List<Message> toServer = new ArrayList<>();
  final List<String> tunnels = new ArrayList<>();
  final List<String> failures = new ArrayList<>();

  private final Random random;
  private final Identity hostKey = Identity.generate(KEYS);
  private final Invitation invitation = Invitation.to("room", hostKey, KEYS);
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final RoomLoop loop =
      new RoomLoop((task, ifStopped) -> tasks.add(task), () -> this.now, event -> {});
  private long now;

  SimulatedRoom(long seed) {
    random = new Random(seed);
  }

  /** One end of a media connection. */
  final class FakeConnection implements Connection {
    final ConnectionListener listener;
    final Role role;
    final List<String> negotiated = new ArrayList<>();
    int rate = -1;
    boolean closed;

    FakeConnection(Role role, ConnectionListener listener) {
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
      connections.stream()
          .filter(other -> other != this && !other.closed && !blocked && other.id() == id())
          .forEach(other -> tasks.add(() -> other.listener.probed(probe)));
    }

    private int id() {
      // A stream's connection matches no other, and so never comes up.
      return listener instanceof PeerEndpoint endpoint ? endpoint.id() : -connections.indexOf(this);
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

  /** A participant that records every event. */
  final class Client implements SessionListener, PublicationListener {
    final String id;
    final RoomModel model;
    final List<String> events = new ArrayList<>();
    final SendQueue toHub = new SendQueue();
    final SendQueue fromHub = new SendQueue();
    final HostChannel atHost;
    final GuestChannel atGuest;
    int established;
    boolean signalingDown;

    Client(String id, ConnectOptions options) {
      this.id = id;
      model =
          new RoomModel(new MediaContext(loop, toHub::add, SimulatedRoom.this), options, () -> {});
      model.addListener(this);
      atHost =
          new HostChannel(
              hostKey,
              invitation,
              KEYS,
              frame -> deliverUnreliably(() -> toGuest(frame)),
              end(message -> hub.receive(id, message)),
              now);
      atGuest =
          new GuestChannel(
              Identity.generate(KEYS),
              invitation,
              true,
              KEYS,
              frame -> deliverUnreliably(() -> atHost.receive(frame, now)),
              end(model::receive));
    }

    RemotePublication remote(String track) {
      return model.participants().stream()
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
          MessageCodec.decode(message).forEach(reader);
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

  Client join(String id, boolean mayPublish, ConnectOptions options) {
    return join(id, mayPublish, options, Message.Join.of(options, ""));
  }

  /** Joins with a message as another version or a browser would write it. */
  Client joinWith(String id, String json) {
    var join = (Message.Join) MessageCodec.decode(json.replace('\'', '"').getBytes(UTF_8)).get(0);
    return join(id, true, new ConnectOptions(id), join);
  }

  private Client join(String id, boolean mayPublish, ConnectOptions options, Message.Join join) {
    var client = new Client(id, options);
    clients.put(id, client);
    client.fromHub.add(new Message.Admitted(id));
    hub.join(id, id, mayPublish, join);
    return client;
  }

  void leave(String id) {
    hub.leave(id);
    clients.remove(id).model.close("left");
  }

  void run(long millis) {
    for (long end = now + millis; now < end; now += 100) {
      hub.tick();
      for (Client client : List.copyOf(clients.values())) {
        client.atGuest.tick(now);
        // As in a room, a guest whose handshake takes too long is dropped.
        if (!client.atHost.tick(now)) {
          leave(client.id);
        }
        if (now % 500 == 0) {
          client.model.tick(client.signalingDown);
        }
        client.model.localParticipant().sync();
        if (client.established == 2 && !client.signalingDown) {
          client.toHub.flush(client.atGuest::inFlight, bytes -> client.atGuest.send(bytes, now));
          client.fromHub.flush(client.atHost::inFlight, bytes -> client.atHost.send(bytes, now));
        }
      }
      while (!tasks.isEmpty()) {
        tasks.remove().run();
      }
    }
  }

  @Override
  public void send(String participant, Message message) {
    Optional.ofNullable(clients.get(participant)).ifPresent(client -> client.fromHub.add(message));
    if (participant.equals(ParticipantInfo.MEDIA_SERVER)) {
      toServer.add(message);
    }
  }

  @Override
  public boolean isReachable(String participant) {
    return participant.equals(ParticipantInfo.MEDIA_SERVER)
        || Optional.ofNullable(clients.get(participant))
            .filter(client -> !client.signalingDown)
            .isPresent();
  }

  @Override
  public boolean allowsTunnel(String participant) {
    return tunnelsAllowed;
  }

  @Override
  public Ice iceFor(String participant) {
    return Ice.NONE;
  }

  @Override
  public void closedBySubscriber(String subscriber) {}

  @Override
  public void tunnelled(String subscriber, TrackKind kind) {
    tunnels.add(kind + " to " + subscriber);
  }

  @Override
  public void forwardingFailed(String participant, String reason) {
    failures.add("forwarding " + participant);
  }

  @Override
  public void subscriptionFailed(String subscriber, String reason, boolean neverConnected) {
    failures.add(subscriber + ": " + reason);
  }

  @Override
  public CompletableFuture<TrackSource> open(TrackRequest request) {
    if (request.source().equals("missing")) {
      return CompletableFuture.failedFuture(
          new RoomException(Problem.SOURCE_UNAVAILABLE, "It is missing."));
    }
    return CompletableFuture.completedFuture(
        new TrackSource() {
          @Override
          public Output attach(Connection connection) {
            return new Output() {
              @Override
              public void setRate(int rate) {
                if (connection instanceof FakeConnection fake) {
                  fake.rate = rate;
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
    var fake = new FakeConnection(role, listener);
    connections.add(fake);
    return fake;
  }

  @Override
  public AudioPlayer newAudioPlayer() {
    return new AudioPlayer(Optional::empty, () -> false, reason -> {});
  }

  List<FakeConnection> sending() {
    return connections.stream().filter(fake -> fake.role.sends() && !fake.closed).toList();
  }

  private void deliverUnreliably(Runnable delivery) {
    for (int copies = random.nextDouble() < loss ? 0 : random.nextInt(20) == 0 ? 2 : 1;
        copies > 0;
        copies--) {
      tasks.add(delivery);
    }
  }
}
