package org.casement.signaling.relay.client;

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
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.proxy.Proxies;
import org.casement.signaling.Entrance;
import org.casement.signaling.IceServers;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.relay.protocol.Welcome;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hosts one room on a relay. If the connection is lost, it tries each of the relays that answered
 * when the room opened, until one accepts.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each chain ends in a retry or in close().
final class RelayRendezvous implements Rendezvous {
  private static final Logger LOG = LoggerFactory.getLogger(RelayRendezvous.class);
  private static final long FIRST_RETRY_MILLIS = 250;
  private static final long MAX_RETRY_MILLIS = 1_000;
  private static final Duration PING_INTERVAL = Duration.ofSeconds(2);

  /**
   * The shortest connect timeout. TCP's own retries grow far apart, so an attempt is given up early
   * if the relay is known to answer quickly.
   */
  private static final Duration MIN_CONNECT_TIMEOUT = Duration.ofMillis(1_500);

  private final List<RelayAddress> relays;
  private final HttpClient http;
  private final String roomSecret;
  private final RendezvousListener listener;
  private final Set<String> guests = ConcurrentHashMap.newKeySet();
  private @Nullable ClientSocket socket;
  private RelayAddress relay;
  private volatile RelayAddress lastConnected;
  private volatile boolean compactLinks;
  private String shortCode = "";
  private int attempts;
  private Duration connectTimeout = ClientSocket.DEFAULT_CONNECT_TIMEOUT;
  private boolean closed;

  private RelayRendezvous(
      RelayAddress relay,
      List<RelayAddress> relays,
      HttpClient http,
      String roomSecret,
      RendezvousListener listener) {
    this.relay = relay;
    this.relays = relays;
    lastConnected = relay;
    this.http = http;
    this.roomSecret = roomSecret;
    this.listener = listener;
  }

  /** Throws a {@link CompletionException} if the relay does not take the room. */
  static RelayRendezvous open(
      RelayAddress relay,
      List<RelayAddress> relays,
      HttpClient http,
      String roomSecret,
      RendezvousListener listener) {
    var rendezvous = new RelayRendezvous(relay, relays, http, roomSecret, listener);
    rendezvous.connect().join();
    LOG.info("Connected to the relay {}", relay.host());
    return rendezvous;
  }

  @Override
  public boolean carriesPictures() {
    return true;
  }

  @Override
  public boolean readsCompactLinks() {
    return compactLinks;
  }

  @Override
  public List<Entrance> entrances() {
    return List.of(new Entrance(lastConnected.page(), "relay"));
  }

  @Override
  public List<Entrance> fallbacks() {
    return relays.size() == 1
        ? List.of()
        : relays.stream().map(each -> new Entrance(each.page(), "relay")).toList();
  }

  @Override
  public synchronized void advertise(String code) {
    shortCode = code;
    post(new Envelope(Envelope.ADVERTISE, code));
  }

  @Override
  public synchronized void send(String guest, byte[] message) {
    if (guests.contains(guest)) {
      post(new Envelope(Envelope.FRAME, withoutPrefix(guest), "", message));
    }
  }

  @Override
  public synchronized void disconnect(String guest) {
    if (guests.remove(guest)) {
      post(new Envelope(Envelope.GONE, withoutPrefix(guest)));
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

  private synchronized CompletableFuture<?> connect() {
    WebSocket.Builder builder =
        Proxies.webSocket(http, relay.page())
            .header(Envelope.ROOM_SECRET_HEADER, roomSecret)
            .header(Welcome.HEADER, Welcome.HEADER_VALUE);
    if (!relay.token().isEmpty()) {
      builder.header("Authorization", "Bearer " + relay.token());
    }
    // A restarted relay reuses guest ids, so each connection prefixes them with its own number.
    String prefix = ++attempts + ":";
    long start = System.nanoTime();
    var welcomed = new AtomicBoolean();
    // Every eighth attempt gets the full timeout, in case the network has become slower.
    var next =
        new ClientSocket(
            builder,
            relay.socket("host"),
            attempts % 8 == 1 ? ClientSocket.DEFAULT_CONNECT_TIMEOUT : connectTimeout,
            PING_INTERVAL,
            bytes ->
                Envelope.read(bytes).ifPresent(envelope -> handle(prefix, envelope, welcomed)));
    socket = next;
    return next.firstMessage()
        .thenRun(
            () -> {
              if (!welcomed.get()) {
                // An older relay, which must not inherit what another node has offered.
                accept(new Welcome(IceServers.NONE, false));
              }
              connected(Duration.ofNanos(System.nanoTime() - start));
              next.closed().thenRunAsync(this::lost);
            });
  }

  private synchronized void connected(Duration took) {
    lastConnected = relay;
    connectTimeout = Collections.max(List.of(MIN_CONNECT_TIMEOUT, took.multipliedBy(2)));
  }

  private void handle(String prefix, Envelope envelope, AtomicBoolean welcomed) {
    String guest = prefix + envelope.subject();
    if (envelope.type() == Envelope.FRAME) {
      guests.add(guest);
      listener.received(guest, envelope.origin(), envelope.body());
    } else if (envelope.type() == Envelope.GONE && guests.remove(guest)) {
      listener.disconnected(guest);
    } else if (envelope.type() == Envelope.CODE_TAKEN) {
      listener.shortCodeTaken(envelope.subject());
    } else if (envelope.type() == Envelope.WELCOME) {
      welcomed.set(true);
      Welcome.read(envelope.body()).ifPresent(this::accept);
    }
  }

  private void accept(Welcome welcome) {
    compactLinks = welcome.compactLinks();
    listener.iceServersOffered(welcome.ice());
  }

  private synchronized void lost() {
    if (!closed) {
      LOG.info("Lost the connection to the relay {}", relay.host());
      guests.forEach(listener::disconnected);
      guests.clear();
      listener.interrupted("The relay " + relay + " is out of reach, so nobody can join for now.");
      reconnectLater(FIRST_RETRY_MILLIS);
    }
  }

  /** The jitter keeps a restarted relay's hosts from all coming back at once. */
  private void reconnectLater(long millis) {
    long wait = ThreadLocalRandom.current().nextLong(millis / 2, millis);
    CompletableFuture.delayedExecutor(wait, TimeUnit.MILLISECONDS).execute(() -> reconnect(millis));
  }

  private synchronized void reconnect(long waited) {
    if (!closed) {
      long start = System.nanoTime();
      relay = relays.get((relays.indexOf(relay) + 1) % relays.size());
      String host = relay.host();
      CompletableFuture<?> attempt = connect();
      advertise(shortCode);
      attempt.whenComplete(
          (done, failure) -> {
            if (failure == null) {
              LOG.info("Reconnected to the relay {}", host);
              listener.restored();
            } else {
              LOG.debug("Could not reconnect to the relay {}", host);
              // An attempt that timed out has already waited, so it needs no back-off.
              boolean slow = System.nanoTime() - start >= MIN_CONNECT_TIMEOUT.toNanos();
              reconnectLater(slow ? FIRST_RETRY_MILLIS : Math.min(2 * waited, MAX_RETRY_MILLIS));
            }
          });
    }
  }

  private void post(Envelope envelope) {
    if (socket != null && envelope.type() == Envelope.FRAME) {
      socket.sendOrDrop(envelope.toBytes());
    } else if (socket != null) {
      socket.sendOrAbort(envelope.toBytes());
    }
  }

  private static String withoutPrefix(String guest) {
    return guest.substring(guest.indexOf(':') + 1);
  }
}
