package org.casement.room.host;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.concurrent.SerialExecutor;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.protocol.SignalingAddress;
import org.casement.signaling.Entrance;
import org.casement.signaling.IceServers;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A room's listening end on one signaling backend. It runs the backend's calls on their own thread,
 * so only the constructor and {@link #loadFingerprint} block.
 */
public final class SignalingEndpoint implements RendezvousListener {
  /** Receives the endpoint's events, on any thread. */
  interface Listener {
    /** Must run {@code dequeued} when it starts to handle the frame. */
    void received(Address from, String origin, byte[] frame, Runnable dequeued);

    void disconnected(Address guest);

    void shortCodeTaken(String shortCode);

    /** The backend works again after an interruption, maybe with new addresses. */
    void restored();

    /** The backend has thrown or hangs. {@code how} is the end of a sentence. */
    void failed(SignalingEndpoint endpoint, String how);
  }

  /** A guest's address, which has a meaning only on its own endpoint. */
  record Address(SignalingEndpoint endpoint, String guest) {
    void send(byte[] frame) {
      endpoint.executor.run(() -> endpoint.rendezvous.send(guest, frame));
    }

    void disconnect() {
      endpoint.executor.run(() -> endpoint.rendezvous.disconnect(guest));
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(SignalingEndpoint.class);

  private final SignalingBackend backend;
  private final String name;
  private final String location;
  private final boolean carriesPictures;
  private final boolean staticPage;
  private final List<SignalingAddress> fallbacks;
  private final Listener listener;
  private final SerialExecutor executor;
  private final Backlog backlog = new Backlog();
  private final Rendezvous rendezvous;
  private volatile List<Entrance> entrances;
  private volatile boolean compactLinks;
  private volatile IceServers iceServers = IceServers.NONE;
  private volatile String fingerprint = "";
  private volatile @Nullable String interruption;
  private @Nullable CompletableFuture<?> closing;

  SignalingEndpoint(SignalingBackend backend, RendezvousRequest request, Listener listener)
      throws SignalingException {
    this.backend = backend;
    this.listener = listener;
    location = request.location();
    name = Objects.requireNonNull(backend.name());
    rendezvous = backend.host(request, this);
    try {
      entrances = readEntrances(rendezvous);
      compactLinks = rendezvous.readsCompactLinks();
      carriesPictures = rendezvous.carriesPictures();
      staticPage = rendezvous.hasStaticPage();
      fallbacks = rendezvous.fallbacks().stream().map(SignalingAddress::of).toList();
    } catch (RuntimeException e) {
      rendezvous.close();
      throw e;
    }
    executor = ProviderCalls.serial("casement-signaling", how -> listener.failed(this, how));
  }

  String name() {
    return name;
  }

  /** It may hold credentials. */
  String location() {
    return location;
  }

  /** Whether guests connect to the host's own web server. */
  boolean isOwnServer() {
    return name.equals("lan");
  }

  boolean allowsTunnel() {
    return carriesPictures;
  }

  boolean hasStaticPage() {
    return staticPage;
  }

  /** Other addresses at which a guest can reach this endpoint. */
  List<SignalingAddress> fallbacks() {
    return fallbacks;
  }

  boolean uses(SignalingBackend candidate) {
    return backend == candidate;
  }

  /** As of the last {@link #refresh}. */
  List<Entrance> entrances() {
    return entrances;
  }

  /** As of the last {@link #refresh}. */
  boolean readsCompactLinks() {
    return compactLinks;
  }

  /** The STUN and TURN servers that the backend has offered, with their latest credentials. */
  public IceServers iceServers() {
    return iceServers;
  }

  String fingerprint() {
    return fingerprint;
  }

  /** Fetches the https certificate's fingerprint, which blocks. Returns whether there is one. */
  boolean loadFingerprint() throws SignalingException {
    fingerprint = Objects.requireNonNull(rendezvous.fingerprint());
    return !fingerprint.isEmpty();
  }

  Optional<String> interruption() {
    return Optional.ofNullable(interruption);
  }

  /** Reads the addresses again, because network adapters come and go. */
  CompletableFuture<?> refresh() {
    var done = new CompletableFuture<Void>();
    executor.run(
        () -> {
          entrances = readEntrances(rendezvous);
          compactLinks = rendezvous.readsCompactLinks();
          done.complete(null);
        });
    return done.completeOnTimeout(null, ProviderCalls.SHORT_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
  }

  void advertise(String shortCode) {
    executor.run(() -> rendezvous.advertise(shortCode));
  }

  void tick() {
    executor.checkForHang();
  }

  public synchronized CompletableFuture<?> close() {
    if (closing == null) {
      closing = executor.close(rendezvous::close);
    }
    return closing;
  }

  @Override
  public void received(String guest, String origin, byte[] message) {
    if (backlog.add(guest, message.length)) {
      listener.received(
          new Address(this, guest), origin, message, () -> backlog.remove(guest, message.length));
    }
  }

  @Override
  public void disconnected(String guest) {
    listener.disconnected(new Address(this, guest));
  }

  @Override
  public void shortCodeTaken(String shortCode) {
    listener.shortCodeTaken(shortCode);
  }

  @Override
  public void interrupted(String reason) {
    if (interruption == null) {
      LOG.info("The signaling backend {} is interrupted", name);
    }
    interruption = reason;
  }

  @Override
  public void iceServersOffered(IceServers servers) {
    iceServers = Objects.requireNonNull(servers);
  }

  @Override
  public void restored() {
    LOG.info("The signaling backend {} works again", name);
    interruption = null;
    listener.restored();
  }

  private static List<Entrance> readEntrances(Rendezvous rendezvous) {
    List<Entrance> offered = List.copyOf(rendezvous.entrances());
    if (offered.isEmpty()) {
      throw new IllegalStateException("it offers no entrance");
    }
    return offered;
  }
}
