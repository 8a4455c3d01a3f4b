package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.casement.capture.Frame;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.Encryption;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.InvitationLink;
import org.casement.encryption.Peer;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.RoomState;
import org.casement.room.model.SessionListener;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.source.FakeProvider;
import org.casement.room.source.Sources;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.storage.DataFolder;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.VideoLayout;

/**
 * An in-memory signaling backend and transport for a real hosted room, with guests that use the
 * real secure channel.
 */
final class FakeNetwork implements SignalingBackend, Rendezvous, Transport, SessionListener {
  static {
    // All of it is in memory, so Awaitility's usual interval would be most of a test's time.
    Awaitility.setDefaultPollInterval(Duration.ofMillis(5));
  }

  final AtomicLong clock = new AtomicLong();
  final FakeProvider provider = new FakeProvider("fake");
  final Sources sources = new Sources();
  final List<RoomEvent> events = new CopyOnWriteArrayList<>();
  final List<FakeConnection> connections = new CopyOnWriteArrayList<>();
  volatile RoomState state;
  volatile boolean closed;
  volatile String via = "";

  /** The backend and the transport get ready once this is done. */
  volatile CompletableFuture<?> readiness = CompletableFuture.completedFuture(null);

  final AtomicInteger gettingReady = new AtomicInteger();

  private final Map<String, FakeGuest> guests = new ConcurrentHashMap<>();
  private volatile RendezvousListener host;

  /** Endpoints that hear every guest too, and sooner, as older ones on the same broker may. */
  private final List<RendezvousListener> earlierHosts = new CopyOnWriteArrayList<>();

  HostedRoom open(Path folder, String source, String admit) throws RoomException {
    return rooms(folder).open(RoomOptions.of(source, Map.of("admit", admit)), this);
  }

  /** A room with no source, once its state is known. */
  HostedRoom open(Path folder, Map<String, String> settings) throws RoomException {
    HostedRoom room = rooms(folder).open(RoomOptions.of("", settings), this);
    await().until(() -> state != null);
    return room;
  }

  RoomState.Links links() {
    return state.links().orElseThrow();
  }

  Rooms rooms(Path folder) {
    sources.addProvider(provider, Map.of());
    var rooms =
        new Rooms(sources, new Encryption(new DataFolder(folder)), clock::get, room -> () -> {});
    rooms.addBackend(this);
    rooms.addTransport(this);
    return rooms;
  }

  private void getReady() {
    gettingReady.incrementAndGet();
    readiness.join();
    gettingReady.decrementAndGet();
  }

  final class FakeGuest implements ChannelListener {
    volatile String address = "guest-" + guests.size();
    final List<String> received = new CopyOnWriteArrayList<>();
    volatile boolean disconnected;
    volatile boolean dropsFrames;
    volatile boolean knowsDigits;
    private boolean silent;
    private final List<byte[]> withheld = new ArrayList<>();
    final Identity identity;
    private final GuestChannel channel;

    FakeGuest(String link, boolean byLink) {
      this(link, byLink, Identity.generate(new SecureRandom()), "");
    }

    /** With a ticket's id, the link holds that ticket. */
    FakeGuest(String link, boolean byLink, Identity identity, String ticketId) {
      this(link, byLink, identity, ticketId, false);
    }

    /** A {@code silent} guest learns its digits, and then sends nothing until {@link #release}. */
    FakeGuest(String link, boolean byLink, Identity identity, String ticketId, boolean silent) {
      this.identity = identity;
      this.silent = silent;
      var random = new SecureRandom();
      channel =
          new GuestChannel(
              identity,
              InvitationLink.parse(
                      byLink || !link.contains("#")
                          ? link
                          : state.links().orElseThrow().shortLink())
                  .invitation(),
              byLink,
              random,
              frame -> transmit(withTicket(frame, ticketId)),
              this);
      guests.put(address, this);
      synchronized (this) {
        channel.tick(0);
      }
    }

    private void transmit(byte[] frame) {
      if (silent && HostChannel.isSealed(frame)) {
        withheld.add(frame);
      } else {
        earlierHosts.forEach(earlier -> earlier.received(address, "", frame));
        host.received(address, "origin of " + address, frame);
      }
    }

    synchronized void release() {
      silent = false;
      withheld.forEach(this::transmit);
    }

    synchronized boolean isRefused() {
      return channel.refusal().isPresent();
    }

    void disconnect() {
      host.disconnected(address);
    }

    synchronized void resume() {
      address = "guest-" + guests.size();
      guests.put(address, this);
      dropsFrames = false;
      host.received(address, "127.0.0.1", channel.resumption());
    }

    /** A new page in the same tab. */
    FakeGuest reload(Identity key) {
      var admitted =
          (Message.Admitted)
              received.stream()
                  .flatMap(text -> MessageCodec.decode(text.getBytes(UTF_8)).stream())
                  .filter(Message.Admitted.class::isInstance)
                  .findFirst()
                  .orElseThrow();
      String link =
          "http://host.invalid/#room=%s&key=%s"
              .formatted(admitted.room(), admitted.ticket().replace(".", "&secret="));
      return new FakeGuest(link, true, key, InvitationLink.parse(link).invitation().ticketId());
    }

    private static byte[] withTicket(byte[] frame, String ticketId) {
      return ticketId.isEmpty() || frame[1] != 1
          ? frame
          : ByteBuffer.allocate(frame.length + 16)
              .put(new byte[] {1, 8})
              .put(Base64.getUrlDecoder().decode(ticketId))
              .put(frame, 2, frame.length - 2)
              .array();
    }

    void awaitMessage(String text) {
      await().untilAsserted(() -> assertThat(received).anyMatch(each -> each.contains(text)));
    }

    synchronized void send(String json) {
      channel.send(json.getBytes(UTF_8), 0);
    }

    @Override
    public void established(Peer peer) {
      knowsDigits = true;
      send("{\"type\":\"join\",\"name\":\"" + address + "\"}");
    }

    @Override
    public void received(byte[] message) {
      received.add(new String(message, UTF_8));
    }
  }

  static final class FakeConnection implements Connection {
    final ConnectionListener listener;
    final List<byte[]> sent = new CopyOnWriteArrayList<>();
    final List<String> negotiated = new CopyOnWriteArrayList<>();
    volatile boolean closed;

    FakeConnection(ConnectionListener listener) {
      this.listener = listener;
    }

    @Override
    public void negotiate(String json) {
      negotiated.add(json);
    }

    @Override
    public void send(byte[] message) {
      sent.add(message);
    }

    @Override
    public void sendVideo(Frame picture, VideoLayout layout) {}

    @Override
    public void sendSound(short[] samples) {}

    @Override
    public void probe(byte[] probe) {}

    @Override
    public void measure() {}

    @Override
    public void limitVideo(int kilobitsPerSecond) {}

    @Override
    public void close() {
      closed = true;
    }
  }

  @Override
  public String name() {
    return "fake";
  }

  @Override
  public boolean accepts(String name) {
    return true;
  }

  @Override
  public Rendezvous host(RendezvousRequest request, RendezvousListener listener) {
    getReady();
    if (host != null && !via.isEmpty()) {
      earlierHosts.add(host);
    }
    host = listener;
    return this;
  }

  @Override
  public List<Entrance> entrances() {
    return List.of(new Entrance(URI.create("http://host.invalid/"), "fake", via));
  }

  @Override
  public void advertise(String shortCode) {}

  @Override
  public void send(String address, byte[] message) {
    FakeGuest guest = guests.get(address);
    synchronized (guest) {
      if (!guest.dropsFrames) {
        guest.channel.receive(message, 0);
      }
    }
  }

  @Override
  public void disconnect(String address) {
    guests.get(address).disconnected = true;
  }

  @Override
  public void close() {
    closed = true;
  }

  @Override
  public void prepare() {
    getReady();
  }

  @Override
  public Connection connect(Role role, Ice ice, ConnectionListener listener) {
    var connection = new FakeConnection(listener);
    connections.add(connection);
    listener.negotiate("{\"sdp\":\"offer\"}");
    return connection;
  }

  @Override
  public void happened(RoomEvent event) {
    events.add(event);
  }

  @Override
  public void stateChanged(RoomState latest) {
    state = latest;
  }
}
