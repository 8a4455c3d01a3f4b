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

/** The rooms that one web server knows, and their guests. Thread-safe. */
public final class Switchboard {
  /** Other servers that share the rooms. A key is {@code room/ID} or {@code code/DIGITS}. */
  public interface Neighbours {
    Neighbours NONE = new Neighbours() {};

    /** A desk here answers to the key from now on. */
    default void claimed(String key, Desk desk) {}

    default void released(String key) {}

    /** For a key that no desk here answers to. */
    default Extension find(String key) {
      return Extension.NOBODY;
    }
  }

  private static final int MOST_GUESTS = 1_500;
  private static final Pattern KEY = Pattern.compile("room/[\\w-]{1,64}|code/\\d{6}");

  /** For every WebSocket of the server. */
  public final SendQueues queues = new SendQueues();

  /** Newest first, so that a room that is opened again takes the newcomers. */
  private final Map<String, Deque<Desk>> byKey = new HashMap<>();

  private final AtomicLong addresses = new AtomicLong();
  private final AtomicInteger size = new AtomicInteger();
  private final Turnstile turnstile;
  private volatile Neighbours neighbours = Neighbours.NONE;

  public Switchboard(int socketsPerAddress) {
    turnstile = new Turnstile(socketsPerAddress);
  }

  public void setNeighbours(Neighbours others) {
    neighbours = others;
  }

  public Desk open(String room, RendezvousListener listener) {
    var desk = new Desk(room, listener);
    size.incrementAndGet();
    claim("room/" + room, desk);
    return desk;
  }

  public int size() {
    return size.get();
  }

  public synchronized Optional<Desk> find(String key) {
    return Optional.ofNullable(byKey.get(key)).map(Deque::getFirst);
  }

  public synchronized List<String> keys() {
    return List.copyOf(byKey.keySet());
  }

  /** Makes the WebSocket for a request to {@code /signal}. */
  public GuestSocket takeGuest(
      ServerUpgradeRequest request, ServerUpgradeResponse response, String origin) {
    // Sealed bytes do not compress.
    response.setExtensions(List.of());
    Fields query = Request.extractQueryParameters(request);
    String key =
        query.getValue("room") != null
            ? "room/" + query.getValue("room")
            : "code/" + query.getValue("code");
    return new GuestSocket(
        "w" + addresses.incrementAndGet(),
        origin,
        turnstile,
        queues,
        key.startsWith("code"),
        () -> extension(key));
  }

  private Extension extension(String key) {
    return KEY.matcher(key).matches()
        ? find(key).map(Extension.class::cast).orElseGet(() -> neighbours.find(key))
        : Extension.NOBODY;
  }

  private synchronized void claim(String key, Desk desk) {
    byKey.computeIfAbsent(key, any -> new ArrayDeque<>()).addFirst(desk);
    neighbours.claimed(key, desk);
  }

  private synchronized void release(String key, Desk desk) {
    Deque<Desk> desks = byKey.get(key);
    if (desks != null && desks.remove(desk) && desks.isEmpty()) {
      byKey.remove(key);
      neighbours.released(key);
    }
  }

  /** One room's end of the switchboard. */
  public final class Desk implements Extension {
    public final String room;

    private final long openedAt = System.currentTimeMillis();
    private final RendezvousListener listener;
    private final Map<String, Caller> guests = new ConcurrentHashMap<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile String shortCode = "";
    private volatile long advertisedAt;

    private Desk(String room, RendezvousListener listener) {
      this.room = room;
      this.listener = listener;
    }

    /** When it took this key, by the time of day, which other servers can compare. */
    public long since(String key) {
      return key.startsWith("room") ? openedAt : advertisedAt;
    }

    /** A code stays with the room that had it first. */
    public void advertise(String code) {
      boolean taken;
      synchronized (Switchboard.this) {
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

    /** A room on another server had it first. */
    public void loseCode() {
      release("code/" + shortCode, this);
      listener.shortCodeTaken(shortCode);
    }

    /** Takes no more newcomers, and keeps its guests. */
    public void retire() {
      release("room/" + room, this);
      release("code/" + shortCode, this);
    }

    public void send(String guest, byte[] message) {
      Optional.ofNullable(guests.get(guest)).ifPresent(caller -> caller.send(message));
    }

    public void disconnect(String guest) {
      Optional.ofNullable(guests.get(guest)).ifPresent(caller -> caller.close(Caller.DONE));
    }

    public void close() {
      if (closed.compareAndSet(false, true)) {
        size.decrementAndGet();
        retire();
        guests.values().forEach(caller -> caller.close(Caller.DONE));
      }
    }

    @Override
    public void connect(String guest, Caller caller) {
      guests.put(guest, caller);
      if (closed.get() || guests.size() > MOST_GUESTS) {
        guests.remove(guest);
        caller.close(Caller.FULL);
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
