package org.casement.signaling.web;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.casement.signaling.RendezvousListener;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** The rooms that one web server knows, and their guests' sockets. Thread-safe. */
public final class Switchboard {
  private static final int MOST_GUESTS = 1_000;

  /** Newest first, so that a room that is opened again takes the newcomers. */
  private final Deque<Desk> desks = new ConcurrentLinkedDeque<>();

  private final AtomicLong addresses = new AtomicLong();

  public Desk open(String room, RendezvousListener listener) {
    var desk = new Desk(room, listener);
    desks.addFirst(desk);
    return desk;
  }

  public int size() {
    return desks.size();
  }

  /** Adds the route {@code /signal}. {@code origin} says where a request comes from. */
  public void serveGuests(ServerWebSocketContainer container, Function<Request, String> origin) {
    container.addMapping(
        "/signal",
        (request, response, callback) -> {
          // Sealed bytes do not compress.
          response.setExtensions(List.of());
          Fields query = Request.extractQueryParameters(request);
          Desk found =
              desks.stream().filter(desk -> desk.isMeantBy(query)).findFirst().orElse(null);
          return new GuestSocket("w" + addresses.incrementAndGet(), origin.apply(request), found);
        });
  }

  /** One room's end of the switchboard. */
  public final class Desk {
    private final String room;
    private final RendezvousListener listener;
    private final Map<String, GuestSocket> guests = new ConcurrentHashMap<>();
    private volatile String shortCode = "";

    private Desk(String room, RendezvousListener listener) {
      this.room = room;
      this.listener = listener;
    }

    /** A code stays with the room that had it first. */
    public void advertise(String code) {
      boolean taken;
      synchronized (Switchboard.this) {
        taken = desks.stream().anyMatch(d -> d.shortCode.equals(code) && !d.room.equals(room));
        shortCode = taken ? "" : code;
      }
      if (taken) {
        listener.shortCodeTaken(code);
      }
    }

    public void send(String guest, byte[] message) {
      GuestSocket socket = guests.get(guest);
      if (socket != null) {
        socket.send(message);
      }
    }

    public void disconnect(String guest) {
      GuestSocket socket = guests.get(guest);
      if (socket != null) {
        socket.close();
      }
    }

    public void close() {
      desks.remove(this);
      guests.values().forEach(GuestSocket::close);
    }

    boolean seat(String guest, GuestSocket socket) {
      return desks.contains(this)
          && guests.size() < MOST_GUESTS
          && guests.put(guest, socket) == null;
    }

    void received(String guest, String origin, byte[] message) {
      if (guests.containsKey(guest)) {
        listener.received(guest, origin, message);
      }
    }

    void left(String guest) {
      if (guests.remove(guest) != null) {
        listener.disconnected(guest);
      }
    }

    private boolean isMeantBy(Fields query) {
      return room.equals(query.getValue("room"))
          || (!shortCode.isEmpty() && shortCode.equals(query.getValue("code")));
    }
  }
}
