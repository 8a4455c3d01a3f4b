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
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.web.CloseCodes;
import org.casement.signaling.web.GuestEndpoint;
import org.casement.signaling.web.RoomEndpoint;
import org.casement.signaling.web.RoomRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Shares this node's rooms with the other nodes on a broker. A room lives on the node that its host
 * is connected to, and other nodes forward their guests' frames there. See docs/protocol.md.
 */
final class Cluster implements RoomRegistry.OtherNodes, ClusterConnection.Listener, AutoCloseable {
  // The types of the envelopes between nodes.
  private static final byte LOOKUP = 10;
  private static final byte FOUND = 11;
  private static final byte TO_HOST = 12;
  private static final byte TO_GUEST = 13;
  private static final byte GUEST_GONE = 14;
  private static final byte DISCONNECT = 15;
  private static final byte CLAIM = 16;
  private static final byte NODE_GONE = 17;
  private static final byte LOBBY = 18;

  private static final String ALL_NODES = "nodes";
  private static final int LOOKUP_ATTEMPTS = 4;
  private static final long LOOKUP_INTERVAL_MILLIS = 300;
  private static final int MAX_HELD_FRAMES = 4;

  private final String node = UUID.randomUUID().toString().substring(24);
  private final RoomRegistry registry;
  private final LobbyRegistry lobbies;
  private final ClusterConnection broker;

  /** This node's guests whose rooms are on other nodes, by {@code NODE.ADDRESS}. */
  private final Map<String, RemoteRoom> outbound = new ConcurrentHashMap<>();

  /**
   * The rooms on this node that other nodes' guests are in, by the guest's {@code NODE.ADDRESS}.
   */
  private final Map<String, RoomRegistry.LocalRoom> inbound = new ConcurrentHashMap<>();

  Cluster(String brokerLocation, RoomRegistry registry, LobbyRegistry lobbies)
      throws SignalingException {
    this.registry = registry;
    this.lobbies = lobbies;
    broker =
        new ClusterConnection(brokerLocation, node, ALL_NODES, new Envelope(NODE_GONE, node), this);
    broker.open();
    registry.setOtherNodes(this);
    lobbies.setListener(new LobbyForwarder());
  }

  boolean isConnected() {
    return broker.isConnected();
  }

  @Override
  public void claimed(String key, RoomRegistry.LocalRoom localRoom) {
    broker.subscribe(key);
    announce(key, localRoom);
  }

  @Override
  public void released(String key) {
    broker.unsubscribe(key);
  }

  @Override
  public RoomEndpoint find(String key) {
    return new RemoteRoom(key);
  }

  @Override
  public void connected() {
    broker.subscribe(ALL_NODES);
    broker.subscribe("node/" + node);
    registry
        .keys()
        .forEach(key -> registry.find(key).ifPresent(localRoom -> claimed(key, localRoom)));
    lobbies.ids().forEach(id -> broker.subscribe("lobby/" + id));
  }

  @Override
  public void received(String topic, Envelope message) {
    String guest = message.subject();
    switch (message.type()) {
      case LOOKUP ->
          registry.find(topic).ifPresent(localRoom -> acceptRemoteGuest(guest, localRoom));
      case FOUND ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresentOrElse(
                  route -> route.foundOn(message.origin()),
                  () -> sendToNode(message.origin(), new Envelope(GUEST_GONE, guest)));
      case TO_HOST ->
          Optional.ofNullable(inbound.get(guest))
              .ifPresentOrElse(
                  localRoom -> localRoom.received(guest, message.origin(), message.body()),
                  () -> sendToNode(nodeOf(guest), new Envelope(DISCONNECT, guest)));
      case TO_GUEST ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresent(route -> route.endpoint().send(message.body()));
      case GUEST_GONE ->
          Optional.ofNullable(inbound.remove(guest)).ifPresent(localRoom -> localRoom.left(guest));
      case DISCONNECT ->
          Optional.ofNullable(outbound.get(guest))
              .ifPresent(route -> route.endpoint().close(CloseCodes.DONE));
      case CLAIM ->
          registry
              .find(topic)
              .filter(any -> !message.origin().equals(node))
              .ifPresent(localRoom -> resolveConflict(topic, localRoom, message));
      case NODE_GONE -> dropGuestsVia(message.subject()::equals);
      case LOBBY -> {
        if (!message.origin().equals(node)) {
          lobbies.broadcastFromOtherNode(message.subject(), message.body());
        }
      }
      default -> {}
    }
  }

  @Override
  public void lost() {
    dropGuestsVia(any -> true);
  }

  @Override
  public void close() {
    broker.sendOrAbort(ALL_NODES, new Envelope(NODE_GONE, node));
    broker.close();
  }

  private void announce(String key, RoomRegistry.LocalRoom localRoom) {
    broker.sendOrAbort(
        key,
        new Envelope(
            CLAIM,
            localRoom.room,
            node,
            ByteBuffer.allocate(8).putLong(localRoom.since(key)).array()));
  }

  /**
   * Settles two nodes' claims to one key. A room belongs to the node that its host connected to
   * last, and a short code to the room that had it first.
   */
  private void resolveConflict(String key, RoomRegistry.LocalRoom localRoom, Envelope claim) {
    long theirs =
        claim.body().length == 8 ? ByteBuffer.wrap(claim.body()).getLong() : localRoom.since(key);
    boolean sameRoom = localRoom.room.equals(claim.subject());
    if (sameRoom && key.startsWith("room") && theirs > localRoom.since(key)) {
      localRoom.stopAccepting();
    } else if (!sameRoom && theirs <= localRoom.since(key)) {
      localRoom.loseCode();
    } else if (!sameRoom) {
      announce(key, localRoom);
    }
  }

  private void acceptRemoteGuest(String guest, RoomRegistry.LocalRoom localRoom) {
    if (guest.matches("\\w+\\.\\w+") && inbound.putIfAbsent(guest, localRoom) == null) {
      sendToNode(nodeOf(guest), new Envelope(FOUND, guest, node, new byte[0]));
      localRoom.connect(
          guest,
          new GuestEndpoint() {
            @Override
            public void send(byte[] message) {
              sendToNode(nodeOf(guest), new Envelope(TO_GUEST, guest, "", message));
            }

            @Override
            public void close(int code) {
              sendToNode(nodeOf(guest), new Envelope(DISCONNECT, guest));
              inbound.remove(guest);
              localRoom.left(guest);
            }
          });
    }
  }

  /**
   * Drops the guests whose route used one of these nodes. They reconnect, and find their room
   * wherever it is by then.
   */
  private void dropGuestsVia(Predicate<String> gone) {
    outbound.values().stream()
        .filter(route -> gone.test(route.owner))
        .forEach(route -> route.endpoint().close(CloseCodes.GOING_AWAY));
    inbound.keySet().stream()
        .filter(guest -> gone.test(nodeOf(guest)))
        .forEach(
            guest ->
                Optional.ofNullable(inbound.remove(guest))
                    .ifPresent(localRoom -> localRoom.left(guest)));
  }

  private void sendToNode(String other, Envelope message) {
    if (!other.matches("\\w+")) {
      return;
    }
    if (message.type() == TO_HOST || message.type() == TO_GUEST) {
      broker.sendOrDrop("node/" + other, message);
    } else {
      broker.sendOrAbort("node/" + other, message);
    }
  }

  private static String nodeOf(String guest) {
    return guest.substring(0, Math.max(0, guest.indexOf('.')));
  }

  /**
   * Keeps this node subscribed to the lobbies that have members here, and publishes their messages.
   */
  private final class LobbyForwarder implements LobbyRegistry.Listener {
    @Override
    public void opened(String id) {
      broker.subscribe("lobby/" + id);
    }

    @Override
    public void closed(String id) {
      broker.unsubscribe("lobby/" + id);
    }

    @Override
    public void received(String id, byte[] message) {
      broker.sendOrDrop("lobby/" + id, new Envelope(LOBBY, id, node, message));
    }
  }

  /**
   * Forwards one guest's frames to a room on another node. It holds the first few until that node
   * has answered.
   */
  private final class RemoteRoom implements RoomEndpoint {
    private final String key;
    private final List<Envelope> held = new ArrayList<>();
    private volatile @Nullable GuestEndpoint endpoint;
    private volatile String owner = "";
    private String address = "";

    RemoteRoom(String key) {
      this.key = key;
    }

    GuestEndpoint endpoint() {
      return Objects.requireNonNull(endpoint);
    }

    @Override
    public void connect(String guest, GuestEndpoint socket) {
      endpoint = socket;
      address = node + "." + guest;
      outbound.put(address, this);
      lookUp(LOOKUP_ATTEMPTS);
    }

    @Override
    public synchronized void received(String guest, String origin, byte[] message) {
      var frame = new Envelope(TO_HOST, address, origin, message);
      if (!owner.isEmpty()) {
        sendToNode(owner, frame);
      } else if (held.size() < MAX_HELD_FRAMES) {
        held.add(frame);
      }
    }

    @Override
    public void left(String guest) {
      if (outbound.remove(address) != null) {
        sendToNode(owner, new Envelope(GUEST_GONE, address));
      }
    }

    synchronized void foundOn(String by) {
      if (owner.isEmpty()) {
        owner = by;
        held.forEach(frame -> sendToNode(by, frame));
        held.clear();
      } else if (!owner.equals(by)) {
        sendToNode(by, new Envelope(GUEST_GONE, address));
      }
    }

    /**
     * Asks which node has the room, several times, because that node may have only just subscribed.
     * Without the broker the answer is unknown, so the guest is told to reconnect.
     */
    private void lookUp(int left) {
      if (owner.isEmpty() && left == 0) {
        endpoint().close(broker.isConnected() ? CloseCodes.NO_SUCH_ROOM : CloseCodes.GOING_AWAY);
      } else if (owner.isEmpty() && outbound.containsKey(address)) {
        broker.sendOrDrop(key, new Envelope(LOOKUP, address));
        CompletableFuture.delayedExecutor(
                LOOKUP_INTERVAL_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
            .execute(() -> lookUp(left - 1));
      }
    }
  }
}
