package org.casement.signaling.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.casement.signaling.RendezvousListener;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;

/**
 * Keeps one web server's rooms, and connects each guest to the room that it asks for. A room is
 * found by a key, {@code room/ID} or {@code code/DIGITS}. Thread-safe.
 */
public final class RoomRegistry {
  /** The other nodes of a cluster, with which this server shares its rooms. */
  public interface OtherNodes {
    OtherNodes NONE = new OtherNodes() {};

    /** Called when a room on this server has taken a key. */
    default void claimed(String key, LocalRoom localRoom) {}

    default void released(String key) {}

    /** Looks on the other nodes for a key that no room on this server has. */
    default RoomEndpoint find(String key) {
      return RoomEndpoint.NONE;
    }
  }

  private static final int MAX_GUESTS = 1_500;
  private static final Pattern KEY = Pattern.compile("room/[\\w-]{1,64}|code/\\d{6}");

  /** Shared by all of the server's WebSockets. */
  public final SendQueues queues = new SendQueues();

  /** Each list is newest first, so that new guests go to the room that was opened last. */
  private final Map<String, Deque<LocalRoom>> byKey = new HashMap<>();

  private final AtomicLong guestIds = new AtomicLong();
  private final AtomicInteger size = new AtomicInteger();
  private final AddressLimiter limiter;
  private volatile OtherNodes otherNodes = OtherNodes.NONE;

  public RoomRegistry(int socketsPerAddress) {
    limiter = new AddressLimiter(socketsPerAddress);
  }

  public void setOtherNodes(OtherNodes others) {
    otherNodes = others;
  }

  public LocalRoom open(String room, RendezvousListener listener) {
    var localRoom = new LocalRoom(room, listener);
    size.incrementAndGet();
    claim("room/" + room, localRoom);
    return localRoom;
  }

  public int size() {
    return size.get();
  }

  public synchronized Optional<LocalRoom> find(String key) {
    return Optional.ofNullable(byKey.get(key)).map(Deque::getFirst);
  }

  public synchronized List<String> keys() {
    return List.copyOf(byKey.keySet());
  }

  /** Creates the WebSocket for a request to {@code /signal}. */
  public GuestSocket acceptGuest(
      ServerUpgradeRequest request, ServerUpgradeResponse response, String origin) {
    // Turn compression off, because encrypted bytes do not compress.
    response.setExtensions(List.of());
    Fields query = Request.extractQueryParameters(request);
    String key =
        query.getValue("room") != null
            ? "room/" + query.getValue("room")
            : "code/" + query.getValue("code");
    return new GuestSocket(
        "w" + guestIds.incrementAndGet(),
        origin,
        limiter,
        queues,
        key.startsWith("code"),
        GuestSocket.ANSWER_TIMEOUT,
        () -> endpointFor(key));
  }

  private RoomEndpoint endpointFor(String key) {
    return KEY.matcher(key).matches()
        ? find(key).map(RoomEndpoint.class::cast).orElseGet(() -> otherNodes.find(key))
        : RoomEndpoint.NONE;
  }

  private synchronized void claim(String key, LocalRoom localRoom) {
    byKey.computeIfAbsent(key, any -> new ArrayDeque<>()).addFirst(localRoom);
    otherNodes.claimed(key, localRoom);
  }

  private synchronized void release(String key, LocalRoom localRoom) {
    Deque<LocalRoom> rooms = byKey.get(key);
    if (rooms != null && rooms.remove(localRoom) && rooms.isEmpty()) {
      byKey.remove(key);
      otherNodes.released(key);
    }
  }

  /** A room whose host is on this server, with its guests. */
  public final class LocalRoom implements RoomEndpoint {
    public final String room;

    private final long openedAt = System.currentTimeMillis();
    private final RendezvousListener listener;
    private final Map<String, GuestEndpoint> guests = new ConcurrentHashMap<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile String shortCode = "";
    private volatile long advertisedAt;

    private LocalRoom(String room, RendezvousListener listener) {
      this.room = room;
      this.listener = listener;
    }

    /**
     * Returns when the room took this key. This is wall-clock time, so that nodes can compare it.
     */
    public long since(String key) {
      return key.startsWith("room") ? openedAt : advertisedAt;
    }

    /**
     * Replaces the room's short code. If another room has the code, that room keeps it and the host
     * is notified.
     */
    public void advertise(String code) {
      boolean taken;
      synchronized (RoomRegistry.this) {
        release("code/" + shortCode, this);
        taken = find("code/" + code).filter(other -> !other.room.equals(room)).isPresent();
        shortCode = code;
        advertisedAt = System.currentTimeMillis();
        if (!taken && !closed.get() && KEY.matcher("code/" + code).matches()) {
          claim("code/" + code, this);
        }
      }
      if (taken) {
        listener.shortCodeTaken(code);
      }
    }

    /** Gives up the short code, because a room on another node had it first. */
    public void loseCode() {
      release("code/" + shortCode, this);
      listener.shortCodeTaken(shortCode);
    }

    /** Stops taking new guests, and keeps the connected ones. */
    public void stopAccepting() {
      release("room/" + room, this);
      release("code/" + shortCode, this);
    }

    public void send(String guest, byte[] message) {
      Optional.ofNullable(guests.get(guest)).ifPresent(endpoint -> endpoint.send(message));
    }

    public void disconnect(String guest) {
      Optional.ofNullable(guests.get(guest)).ifPresent(endpoint -> endpoint.close(CloseCodes.DONE));
    }

    public void close() {
      if (closed.compareAndSet(false, true)) {
        size.decrementAndGet();
        stopAccepting();
        guests.values().forEach(endpoint -> endpoint.close(CloseCodes.DONE));
      }
    }

    @Override
    public void connect(String guest, GuestEndpoint endpoint) {
      guests.put(guest, endpoint);
      if (closed.get() || guests.size() > MAX_GUESTS) {
        guests.remove(guest);
        endpoint.close(CloseCodes.FULL);
      }
    }

    @Override
    public void received(String guest, String origin, byte[] message) {
      if (guests.containsKey(guest)) {
        listener.received(guest, origin, message);
      }
    }

    @Override
    public void left(String guest) {
      if (guests.remove(guest) != null) {
        listener.disconnected(guest);
      }
    }
  }
}
