package org.casement.room;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;

/** A room's presence on one backend. No call but the constructor waits for the backend. */
final class SignalingLine implements RendezvousListener {
  /** A guest's address, which means something on its own line only. */
  record Address(SignalingLine line, String guest) {
    void send(byte[] frame) {
      line.guard.run(() -> line.rendezvous.send(guest, frame));
    }

    void disconnect() {
      line.guard.run(() -> line.rendezvous.disconnect(guest));
    }
  }

  private final SignalingBackend backend;
  private final String name;
  private final boolean carriesPictures;
  private final List<Entrance> fallbacks;
  private final RoomThread<RoomCore> thread;
  private final Guard guard;
  private final Backlog backlog = new Backlog();
  private final Rendezvous rendezvous;
  private volatile List<Entrance> entrances;
  private volatile String fingerprint = "";
  private volatile @Nullable String interruption;
  private @Nullable CompletableFuture<?> closing;

  /** {@code onFailure} hears that the backend has thrown or hangs. */
  SignalingLine(
      SignalingBackend backend,
      RendezvousRequest request,
      RoomThread<RoomCore> thread,
      BiConsumer<SignalingLine, String> onFailure)
      throws SignalingException {
    this.backend = backend;
    this.thread = thread;
    name = Objects.requireNonNull(backend.name());
    rendezvous = backend.host(request, this);
    try {
      entrances = readEntrances(rendezvous);
      carriesPictures = rendezvous.carriesPictures();
      fallbacks = List.copyOf(rendezvous.fallbacks());
    } catch (RuntimeException e) {
      rendezvous.close();
      throw e;
    }
    guard = new Guard("casement-signaling", how -> onFailure.accept(this, how));
  }

  String name() {
    return name;
  }

  boolean carriesPictures() {
    return carriesPictures;
  }

  /** Adds the other ways by which a guest may find this line. */
  Message withFallbacks(Message message) {
    return message.with(
        "fallbacks",
        fallbacks.stream()
            .map(way -> Message.fields().with("page", way.page().toString()).with("via", way.via()))
            .toList());
  }

  boolean uses(SignalingBackend candidate) {
    return backend == candidate;
  }

  /** As of the last {@link #refresh}. */
  List<Entrance> entrances() {
    return entrances;
  }

  String fingerprint() {
    return fingerprint;
  }

  /** Blocks. Returns whether there is one. */
  boolean loadFingerprint() throws SignalingException {
    fingerprint = Objects.requireNonNull(rendezvous.fingerprint());
    return !fingerprint.isEmpty();
  }

  Optional<String> interruption() {
    return Optional.ofNullable(interruption);
  }

  /** Follows adapters that come and go. */
  CompletableFuture<?> refresh() {
    var done = new CompletableFuture<Void>();
    guard.run(
        () -> {
          entrances = readEntrances(rendezvous);
          done.complete(null);
        });
    return done.completeOnTimeout(null, Workers.SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  void advertise(String shortCode) {
    guard.run(() -> rendezvous.advertise(shortCode));
  }

  void tick() {
    guard.check();
  }

  synchronized CompletableFuture<?> close() {
    if (closing == null) {
      closing = guard.close(rendezvous::close);
    }
    return closing;
  }

  @Override
  public void received(String guest, String origin, byte[] message) {
    if (backlog.add(guest, message.length)) {
      thread.post(
          room -> {
            backlog.remove(guest, message.length);
            room.roster.received(new Address(this, guest), origin, message);
          });
    }
  }

  @Override
  public void disconnected(String guest) {
    thread.post(room -> room.roster.disconnected(new Address(this, guest)));
  }

  @Override
  public void shortCodeTaken(String shortCode) {
    thread.post(room -> room.reception.replaceShortCode(shortCode));
  }

  @Override
  public void interrupted(String reason) {
    interruption = reason;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A later tick publishes the new addresses.
  public void restored() {
    interruption = null;
    thread.post(room -> room.reception.refresh());
  }

  private static List<Entrance> readEntrances(Rendezvous rendezvous) {
    List<Entrance> offered = List.copyOf(rendezvous.entrances());
    if (offered.isEmpty()) {
      throw new IllegalStateException("it offers no entrance");
    }
    return offered;
  }
}
