package org.casement.signaling.ably;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.pubsub.Batches;

/**
 * The host's connections for one room: one for the entry channel, and one for each group that has
 * guests. Used on the loop.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The sweep ends with the loop.
final class Switchboard implements SdkConnection.Listener {
  private static final long SWEEP_MILLIS = 5_000;

  private final EventLoop loop;
  private final Credentials credentials;
  private final RoomChannels channels;
  private final RendezvousListener listener;
  private final BooleanSupplier takesNewGuests;
  private final Subscriber entry;
  private final Groups groups = new Groups();
  private final Map<Integer, Line> lines = new HashMap<>();
  private final Health health;

  Switchboard(
      EventLoop loop,
      Credentials credentials,
      RoomChannels channels,
      RendezvousListener listener,
      BooleanSupplier takesNewGuests) {
    this.loop = loop;
    this.credentials = credentials;
    this.channels = channels;
    this.listener = listener;
    this.takesNewGuests = takesNewGuests;
    entry = new Subscriber(loop, credentials, channels.entry(), this);
    health = new Health(listener);
  }

  /** Completes once the key has proved able to subscribe and to publish. */
  CompletableFuture<Void> open() {
    return entry.open().thenCompose(attached -> entry.checkPublishing()).thenRun(this::sweep);
  }

  void send(String guest, byte[] frame) {
    groups.assign(guest, EventLoop.now()).ifPresent(group -> line(group).send(guest, frame));
  }

  /** Frames that are queued for the guest are still sent. */
  void disconnect(String guest) {
    groups.remove(guest);
  }

  CompletableFuture<Void> flushed() {
    return CompletableFuture.allOf(
        lines.values().stream()
            .map(line -> line.client.flushed())
            .toArray(CompletableFuture<?>[]::new));
  }

  void close() {
    entry.close();
    lines.values().forEach(line -> line.client.close());
  }

  @Override
  public void attached() {
    health.set(entry, Optional.empty());
  }

  @Override
  public void received(byte[] payload) {
    deliver(ByteBuffer.wrap(payload), takesNewGuests.getAsBoolean());
  }

  @Override
  public void failed(Fault fault) {
    health.set(entry, Optional.of(fault.sentence(credentials)));
  }

  private void deliver(ByteBuffer payload, boolean mayBeNew) {
    if (payload.remaining() > RoomChannels.GUEST_ID_BYTES) {
      byte[] id = new byte[RoomChannels.GUEST_ID_BYTES];
      payload.get(id);
      String guest = HexFormat.of().formatHex(id);
      if ((mayBeNew || groups.contains(guest))
          && groups.assign(guest, EventLoop.now()).isPresent()) {
        Batches.unpack(payload).forEach(frame -> listener.received(guest, "via Ably", frame));
      }
    }
  }

  private Line line(int group) {
    Line line = lines.get(group);
    if (line == null) {
      line = new Line(group);
      lines.put(group, line);
      line.client.subscriber.connect();
    }
    return line;
  }

  private void sweep() {
    groups.removeIdle(EventLoop.now());
    for (Line line : List.copyOf(lines.values())) {
      line.sweep();
    }
    String full =
        "A room on Ably takes %s guests, so nobody else can join; use a relay for more."
            .formatted(Groups.SIZE * Groups.MAX_GROUPS);
    health.set(groups, Optional.of(full).filter(any -> groups.isFull()));
    loop.schedule(this::sweep, SWEEP_MILLIS);
  }

  /** One group's connection. */
  private final class Line implements PacedClient.Owner {
    private final int group;
    private final PacedClient client;
    private final List<String> recipients = new ArrayList<>();
    private long usedAt;

    Line(int group) {
      this.group = group;
      client = new PacedClient(loop, credentials, channels.group(group), this);
    }

    void send(String guest, byte[] frame) {
      usedAt = EventLoop.now();
      if (!recipients.contains(guest)) {
        recipients.add(guest);
      }
      client.send(guest, frame);
    }

    /** Lets go of the channels of those who have left, and closes when all have. */
    void sweep() {
      List<String> gone = recipients.stream().filter(guest -> !groups.contains(guest)).toList();
      recipients.removeAll(gone);
      client
          .subscriber
          .connection()
          .ifPresent(open -> gone.forEach(guest -> open.release(channelOf(guest))));
      if (groups.size(group) == 0 && EventLoop.now() - usedAt >= SWEEP_MILLIS) {
        client.close();
        lines.remove(group);
        health.set(this, Optional.empty());
      }
    }

    @Override
    public int rate() {
      return groups.hostRate(group);
    }

    @Override
    public String channelOf(String guest) {
      return channels.guest(guest);
    }

    @Override
    public byte[] header() {
      return new byte[] {(byte) group, (byte) groups.guestRate(group)};
    }

    @Override
    public void received(ByteBuffer payload) {
      deliver(payload, false);
    }

    /** What a rate limit has refused is sent again, so that is no outage. */
    @Override
    public void report(Optional<Fault> fault) {
      health.set(
          this,
          fault
              .filter(each -> each.kind() != Fault.Kind.RATE)
              .map(each -> each.sentence(credentials)));
    }
  }
}
