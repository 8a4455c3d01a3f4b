package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.casement.signaling.SignalingException;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.Caller;
import org.casement.signaling.web.Extension;
import org.casement.signaling.web.Switchboard;
import org.jspecify.annotations.Nullable;

/**
 * Shares this node's rooms with the others on a broker. A room lives on the node that its host has
 * reached, and guests of other nodes are put through to there. See docs/protocol.md.
 */
final class Cluster implements Switchboard.Neighbours, Bus.Listener, AutoCloseable {
  private static final byte CALL = 10;
  private static final byte ANSWER = 11;
  private static final byte TO_HOST = 12;
  private static final byte TO_GUEST = 13;
  private static final byte GUEST_GONE = 14;
  private static final byte HANG_UP = 15;
  private static final byte CLAIM = 16;
  private static final byte NODE_GONE = 17;
  private static final byte LOBBY = 18;
  private static final String ALL = "nodes";
  private static final int CALLS = 4;
  private static final long CALL_MILLIS = 300;
  private static final int MOST_HELD = 4;

  private final String node = UUID.randomUUID().toString().substring(24);
  private final Switchboard switchboard;
  private final LobbyHall lobbies;
  private final Bus bus;

  /** Our guests of rooms elsewhere, and others' guests of our rooms, by {@code NODE.ADDRESS}. */
  private final Map<String, Outbound> outbound = new ConcurrentHashMap<>();

  private final Map<String, Switchboard.Desk> inbound = new ConcurrentHashMap<>();

  Cluster(String broker, Switchboard switchboard, LobbyHall lobbies) throws SignalingException {
    this.switchboard = switchboard;
    this.lobbies = lobbies;
    bus = new Bus(broker, node, ALL, new Envelope(NODE_GONE, node), this);
    bus.open();
    switchboard.setNeighbours(this);
    lobbies.share(
        id -> bus.subscribe("lobby/" + id),
        id -> bus.unsubscribe("lobby/" + id),
        (id, card) -> bus.offer("lobby/" + id, new Envelope(LOBBY, id, node, card)));
  }

  boolean isConnected() {
    return bus.isConnected();
  }

  @Override
  public void claimed(String key, Switchboard.Desk desk) {
    bus.subscribe(key);
    announce(key, desk);
  }

  @Override
  public void released(String key) {
    bus.unsubscribe(key);
  }

  @Override
  public Extension find(String key) {
    return new Outbound(key);
  }

  @Override
  public void connected() {
    bus.subscribe(ALL);
    bus.subscribe("node/" + node);
    switchboard.keys().forEach(key -> switchboard.find(key).ifPresent(desk -> claimed(key, desk)));
    lobbies.ids().forEach(id -> bus.subscribe("lobby/" + id));
  }

  @Override
  public void received(String topic, Envelope message) {
    String guest = message.subject();
    switch (message.type()) {
      case CALL -> switchboard.find(topic).ifPresent(desk -> answer(guest, desk));
      case ANSWER ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresentOrElse(
                  call -> call.answered(message.origin()),
                  () -> tell(message.origin(), new Envelope(GUEST_GONE, guest)));
      case TO_HOST ->
          Optional.ofNullable(inbound.get(guest))
              .ifPresentOrElse(
                  desk -> desk.received(guest, message.origin(), message.body()),
                  () -> tell(nodeOf(guest), new Envelope(HANG_UP, guest)));
      case TO_GUEST ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresent(call -> call.caller().send(message.body()));
      case GUEST_GONE ->
          Optional.ofNullable(inbound.remove(guest)).ifPresent(desk -> desk.left(guest));
      case HANG_UP ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresent(call -> call.caller().close(Caller.DONE));
      case CLAIM ->
          switchboard
              .find(topic)
              .filter(any -> !message.origin().equals(node))
              .ifPresent(desk -> contest(topic, desk, message));
      case NODE_GONE -> part(message.subject()::equals);
      case LOBBY -> {
        if (!message.origin().equals(node)) {
          lobbies.deliver(message.subject(), message.body());
        }
      }
      default -> {}
    }
  }

  @Override
  public void lost() {
    part(any -> true);
  }

  @Override
  public void close() {
    bus.deliver(ALL, new Envelope(NODE_GONE, node));
    bus.close();
  }

  private void announce(String key, Switchboard.Desk desk) {
    bus.deliver(
        key,
        new Envelope(
            CLAIM, desk.room, node, ByteBuffer.allocate(8).putLong(desk.since(key)).array()));
  }

  /**
   * A room belongs to the node that its host has reached last, and a code to the room that had it
   * first.
   */
  private void contest(String key, Switchboard.Desk desk, Envelope claim) {
    long theirs =
        claim.body().length == 8 ? ByteBuffer.wrap(claim.body()).getLong() : desk.since(key);
    boolean sameRoom = desk.room.equals(claim.subject());
    if (sameRoom && key.startsWith("room") && theirs > desk.since(key)) {
      desk.retire();
    } else if (!sameRoom && theirs <= desk.since(key)) {
      desk.loseCode();
    } else if (!sameRoom) {
      announce(key, desk);
    }
  }

  private void answer(String guest, Switchboard.Desk desk) {
    if (guest.matches("\\w+\\.\\w+") && inbound.putIfAbsent(guest, desk) == null) {
      tell(nodeOf(guest), new Envelope(ANSWER, guest, node, new byte[0]));
      desk.connect(
          guest,
          new Caller() {
            @Override
            public void send(byte[] message) {
              tell(nodeOf(guest), new Envelope(TO_GUEST, guest, "", message));
            }

            @Override
            public void close(int code) {
              tell(nodeOf(guest), new Envelope(HANG_UP, guest));
              inbound.remove(guest);
              desk.left(guest);
            }
          });
    }
  }

  /** Those who are cut off dial again, and find their room wherever it is by then. */
  private void part(Predicate<String> gone) {
    outbound.values().stream()
        .filter(call -> gone.test(call.owner))
        .forEach(call -> call.caller().close(Caller.GOING_AWAY));
    inbound.keySet().stream()
        .filter(guest -> gone.test(nodeOf(guest)))
        .forEach(
            guest ->
                Optional.ofNullable(inbound.remove(guest)).ifPresent(desk -> desk.left(guest)));
  }

  private void tell(String other, Envelope message) {
    if (!other.matches("\\w+")) {
      return;
    }
    if (message.type() == TO_HOST || message.type() == TO_GUEST) {
      bus.offer("node/" + other, message);
    } else {
      bus.deliver("node/" + other, message);
    }
  }

  private static String nodeOf(String guest) {
    return guest.substring(0, Math.max(0, guest.indexOf('.')));
  }

  /** One guest's way to a room on another node. */
  private final class Outbound implements Extension {
    private final String key;
    private final List<Envelope> held = new ArrayList<>();
    private volatile @Nullable Caller caller;
    private volatile String owner = "";
    private String address = "";

    Outbound(String key) {
      this.key = key;
    }

    Caller caller() {
      return Objects.requireNonNull(caller);
    }

    @Override
    public void connect(String guest, Caller socket) {
      caller = socket;
      address = node + "." + guest;
      outbound.put(address, this);
      call(CALLS);
    }

    @Override
    public synchronized void received(String guest, String origin, byte[] message) {
      var frame = new Envelope(TO_HOST, address, origin, message);
      if (!owner.isEmpty()) {
        tell(owner, frame);
      } else if (held.size() < MOST_HELD) {
        held.add(frame);
      }
    }

    @Override
    public void left(String guest) {
      if (outbound.remove(address) != null) {
        tell(owner, new Envelope(GUEST_GONE, address));
      }
    }

    synchronized void answered(String by) {
      if (owner.isEmpty()) {
        owner = by;
        held.forEach(frame -> tell(by, frame));
        held.clear();
      } else if (!owner.equals(by)) {
        tell(by, new Envelope(GUEST_GONE, address));
      }
    }

    /**
     * The room's node may have only just subscribed. With no broker, nobody can say that there is
     * no such room.
     */
    private void call(int left) {
      if (owner.isEmpty() && left == 0) {
        caller().close(bus.isConnected() ? Caller.NO_SUCH_ROOM : Caller.GOING_AWAY);
      } else if (owner.isEmpty() && outbound.containsKey(address)) {
        bus.offer(key, new Envelope(CALL, address));
        CompletableFuture.delayedExecutor(CALL_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
            .execute(() -> call(left - 1));
      }
    }
  }
}
