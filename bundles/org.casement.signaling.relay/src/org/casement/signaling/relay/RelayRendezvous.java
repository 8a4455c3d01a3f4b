package org.casement.signaling.relay;

import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.jspecify.annotations.Nullable;

/** One room on a relay. If that goes, it dials the others and that one in turn. */
@SuppressWarnings("FutureReturnValueIgnored") // Each chain ends in dialling again or in close().
final class RelayRendezvous implements Rendezvous {
  private static final long FIRST_RETRY_MILLIS = 250;
  private static final long LONGEST_RETRY_MILLIS = 1_000;
  private static final Duration PING_INTERVAL = Duration.ofSeconds(2);

  /**
   * TCP's own retries grow far apart, so a try is given up early if the relay is known to be near.
   */
  private static final Duration LEAST_PATIENCE = Duration.ofMillis(1_500);

  private final List<RelayAddress> all;
  private final HttpClient http;
  private final String roomSecret;
  private final RendezvousListener listener;
  private final Set<String> guests = ConcurrentHashMap.newKeySet();
  private @Nullable ClientSocket socket;
  private RelayAddress relay;
  private volatile RelayAddress reached;
  private String shortCode = "";
  private int dialled;
  private Duration patience = ClientSocket.FIRST_PATIENCE;
  private boolean closed;

  private RelayRendezvous(
      RelayAddress relay,
      List<RelayAddress> all,
      HttpClient http,
      String roomSecret,
      RendezvousListener listener) {
    this.relay = relay;
    this.all = all;
    reached = relay;
    this.http = http;
    this.roomSecret = roomSecret;
    this.listener = listener;
  }

  /** Throws a {@link CompletionException} if the relay does not take the room. */
  static RelayRendezvous open(
      RelayAddress relay,
      List<RelayAddress> all,
      HttpClient http,
      String roomSecret,
      RendezvousListener listener) {
    var rendezvous = new RelayRendezvous(relay, all, http, roomSecret, listener);
    rendezvous.dial().join();
    return rendezvous;
  }

  @Override
  public boolean carriesPictures() {
    return true;
  }

  @Override
  public List<Entrance> entrances() {
    return List.of(new Entrance(reached.page(), "relay"));
  }

  @Override
  public List<Entrance> fallbacks() {
    return all.size() == 1
        ? List.of()
        : all.stream().map(each -> new Entrance(each.page(), "relay")).toList();
  }

  @Override
  public synchronized void advertise(String code) {
    shortCode = code;
    post(new Envelope(Envelope.ADVERTISE, code));
  }

  @Override
  public synchronized void send(String guest, byte[] message) {
    if (guests.contains(guest)) {
      post(new Envelope(Envelope.FRAME, atRelay(guest), "", message));
    }
  }

  @Override
  public synchronized void disconnect(String guest) {
    if (guests.remove(guest)) {
      post(new Envelope(Envelope.GONE, atRelay(guest)));
    }
  }

  @Override
  public void close() {
    ClientSocket last;
    synchronized (this) {
      closed = true;
      last = socket;
    }
    if (last != null) {
      last.close().join();
    }
  }

  private synchronized CompletableFuture<?> dial() {
    WebSocket.Builder builder =
        http.newWebSocketBuilder().header(Envelope.ROOM_SECRET_HEADER, roomSecret);
    if (!relay.token().isEmpty()) {
      builder.header("Authorization", "Bearer " + relay.token());
    }
    // A restarted relay gives out the same addresses again.
    String prefix = ++dialled + ":";
    long start = System.nanoTime();
    var next =
        new ClientSocket(
            builder,
            relay.socket("host"),
            dialled % 8 == 1 ? ClientSocket.FIRST_PATIENCE : patience,
            PING_INTERVAL,
            bytes -> Envelope.read(bytes).ifPresent(envelope -> handle(prefix, envelope)));
    socket = next;
    return next.opened()
        .thenRun(
            () -> {
              connected(Duration.ofNanos(System.nanoTime() - start));
              next.closed().thenRunAsync(this::lost);
            });
  }

  private synchronized void connected(Duration took) {
    reached = relay;
    patience = Collections.max(List.of(LEAST_PATIENCE, took.multipliedBy(2)));
  }

  private void handle(String prefix, Envelope envelope) {
    String guest = prefix + envelope.subject();
    if (envelope.type() == Envelope.FRAME) {
      guests.add(guest);
      listener.received(guest, envelope.origin(), envelope.body());
    } else if (envelope.type() == Envelope.GONE && guests.remove(guest)) {
      listener.disconnected(guest);
    } else if (envelope.type() == Envelope.CODE_TAKEN) {
      listener.shortCodeTaken(envelope.subject());
    }
  }

  private synchronized void lost() {
    if (!closed) {
      guests.forEach(listener::disconnected);
      guests.clear();
      listener.interrupted("The relay " + relay + " is out of reach, so nobody can join for now.");
      dialLater(FIRST_RETRY_MILLIS);
    }
  }

  /** The jitter keeps a restarted relay's hosts from all coming back at once. */
  private void dialLater(long millis) {
    long wait = ThreadLocalRandom.current().nextLong(millis / 2, millis);
    CompletableFuture.delayedExecutor(wait, TimeUnit.MILLISECONDS).execute(() -> redial(millis));
  }

  private synchronized void redial(long waited) {
    if (!closed) {
      long start = System.nanoTime();
      relay = all.get((all.indexOf(relay) + 1) % all.size());
      CompletableFuture<?> attempt = dial();
      advertise(shortCode);
      attempt.whenComplete(
          (done, failure) -> {
            if (failure == null) {
              listener.restored();
            } else {
              // A try that timed out has waited already.
              boolean slow = System.nanoTime() - start >= LEAST_PATIENCE.toNanos();
              dialLater(slow ? FIRST_RETRY_MILLIS : Math.min(2 * waited, LONGEST_RETRY_MILLIS));
            }
          });
    }
  }

  private void post(Envelope envelope) {
    if (socket != null && envelope.type() == Envelope.FRAME) {
      socket.send(envelope.toBytes());
    } else if (socket != null) {
      socket.deliver(envelope.toBytes());
    }
  }

  private static String atRelay(String guest) {
    return guest.substring(guest.indexOf(':') + 1);
  }
}
