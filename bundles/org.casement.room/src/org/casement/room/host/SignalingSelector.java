package org.casement.room.host;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomThread;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/**
 * Opens a room's endpoint on a signaling backend, and moves the room to another when the user asks
 * or the backend fails. Any thread may call it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A fallback reports to the host, not to a caller.
public final class SignalingSelector {
  private static final String FALLBACK = "lan";

  /** How long guests get to leave a backend that is being removed. */
  private static final long MOVE_TIMEOUT_SECONDS = 5;

  private final List<SignalingBackend> backends;
  private final String roomSecret;
  private final OptionalInt port;
  private final RoomThread<HostSession> thread;
  private final AtomicInteger requests = new AtomicInteger();
  private volatile boolean secure;
  private int appliedRequest;

  /** {@code backends} is the live list of installed backends. */
  public SignalingSelector(
      List<SignalingBackend> backends,
      String roomSecret,
      OptionalInt port,
      RoomThread<HostSession> thread) {
    this.roomSecret = roomSecret;
    this.backends = backends;
    this.port = port;
    this.thread = thread;
  }

  /** Whether endpoints that are opened from now on are for https links. */
  public void setSecure(boolean on) {
    secure = on;
  }

  /** Switches the open room's links between http and https. */
  public CompletableFuture<Void> switchSecure(boolean on) {
    return thread
        .ask(room -> room.invitations().endpoints.current())
        .thenCompose(
            endpoint ->
                ProviderCalls.start(
                        Problem.SIGNALING_UNAVAILABLE,
                        "The signaling backend",
                        () -> on && endpoint.loadFingerprint())
                    .withTimeout(late -> {}))
        .thenCompose(
            loaded ->
                thread.submit(
                    room -> {
                      secure = on;
                      room.invitations().setSecure(on);
                    }));
  }

  public String room() {
    return RendezvousRequest.roomOf(roomSecret);
  }

  /** Blocks for as long as the backend takes. */
  public SignalingEndpoint open(String location) throws RoomException, SignalingException {
    SignalingBackend backend =
        ProviderCalls.first(backends, candidate -> candidate.accepts(location))
            .orElseThrow(() -> MissingProvider.noBackend(location));
    var endpoint =
        new SignalingEndpoint(
            backend, new RendezvousRequest(location, roomSecret, port), new EndpointEvents());
    try {
      if (secure) {
        endpoint.loadFingerprint();
      }
      return endpoint;
    } catch (SignalingException | RuntimeException e) {
      endpoint.close().join();
      throw e;
    }
  }

  /**
   * The old endpoint stays if the new one cannot be opened. Of overlapping calls, the last wins.
   */
  public CompletableFuture<Void> switchTo(String location) {
    int request = requests.incrementAndGet();
    return ProviderCalls.start(
            Problem.SIGNALING_UNAVAILABLE, "The signaling backend", () -> open(location))
        .withTimeout(SignalingEndpoint::close)
        .thenCompose(
            endpoint ->
                thread
                    .submit(room -> switchOver(room, endpoint, request))
                    .whenComplete(
                        (done, failure) -> {
                          if (failure != null) {
                            endpoint.close();
                          }
                        }));
  }

  /** The backend is being removed. Completes once the room no longer uses it. */
  public CompletableFuture<?> withdraw(SignalingBackend backend) {
    return thread
        .ask(
            room ->
                room.invitations().endpoints.all().stream()
                    .filter(endpoint -> endpoint.uses(backend))
                    .toList())
        .thenCompose(
            endpoints ->
                CompletableFuture.allOf(
                    endpoints.stream()
                        .map(
                            endpoint ->
                                handOver(endpoint)
                                    .thenCompose(
                                        done ->
                                            retire(endpoint, "was removed", MOVE_TIMEOUT_SECONDS)))
                        .toArray(CompletableFuture<?>[]::new)));
  }

  /**
   * Moves the room from its current endpoint to another backend for the same location, if there is
   * one. A plug-in's update starts before the old version stops, and is such a backend.
   */
  private CompletableFuture<Void> handOver(SignalingEndpoint endpoint) {
    String location = endpoint.location();
    return ProviderCalls.start(
            Problem.SIGNALING_UNAVAILABLE,
            "The signaling backend",
            () ->
                thread.ask(room -> room.invitations().endpoints.isCurrent(endpoint)).join()
                    && ProviderCalls.first(backends, each -> each.accepts(location)).isPresent())
        .result()
        .thenCompose(can -> can ? switchTo(location) : CompletableFuture.completedFuture(null))
        .exceptionally(fallbackFollows -> null);
  }

  /** Falls back to the LAN if this is the current endpoint, lets its guests move, and closes it. */
  private CompletableFuture<?> retire(SignalingEndpoint endpoint, String how, long movingSeconds) {
    String cause = "The signaling backend " + endpoint.name() + " " + how;
    return thread
        .ask(room -> room.invitations().endpoints.isCurrent(endpoint))
        .thenCompose(current -> current ? fallBack(cause) : CompletableFuture.completedFuture(null))
        .thenCompose(done -> thread.ask(room -> room.invitations().endpoints.whenUnused(endpoint)))
        .thenCompose(unused -> unused.completeOnTimeout(null, movingSeconds, TimeUnit.SECONDS))
        .thenCompose(done -> thread.submit(room -> room.guests.dropAllOn(endpoint)))
        .handle((done, roomClosed) -> endpoint.close())
        .thenCompose(closing -> closing.thenRun(() -> {}));
  }

  private CompletableFuture<Void> fallBack(String cause) {
    return switchTo(FALLBACK)
        .handle(
            (done, failure) ->
                failure == null
                    ? new RoomEvent.Warning(
                        Problem.SIGNALING_FALLBACK,
                        cause + ", so the room is on the local network now, with a new link.")
                    : new RoomEvent.Warning(
                        Problem.SIGNALING_UNAVAILABLE,
                        cause + ", and nobody can join. " + RoomException.of(failure).sentence()))
        .thenCompose(warning -> thread.submit(room -> room.emit(warning)));
  }

  private void switchOver(HostSession room, SignalingEndpoint endpoint, int request)
      throws RoomException {
    if (request < appliedRequest) {
      endpoint.close();
      return;
    }
    room.devices().ice().with(endpoint.iceServers()).checkForHosting();
    appliedRequest = request;
    room.invitations().moveTo(endpoint);
    room.guests
        .connections()
        .filter(connection -> connection.guest() != null)
        .forEach(room.guests::askToMove);
    room.emit(new RoomEvent.SignalingChanged(room.invitations().links()));
  }

  /** Hands an endpoint's events to the room's thread. */
  private final class EndpointEvents implements SignalingEndpoint.Listener {
    @Override
    public void received(
        SignalingEndpoint.Address from, String origin, byte[] frame, Runnable dequeued) {
      thread.post(
          room -> {
            dequeued.run();
            room.router.frameReceived(from, origin, frame);
          });
    }

    @Override
    public void disconnected(SignalingEndpoint.Address guest) {
      thread.post(room -> room.router.disconnected(guest));
    }

    @Override
    public void shortCodeTaken(String shortCode) {
      thread.post(room -> room.invitations().replaceShortCode(shortCode));
    }

    @Override
    public void restored() {
      thread.post(room -> room.invitations().refresh());
    }

    @Override
    public void failed(SignalingEndpoint endpoint, String how) {
      retire(endpoint, how, 0);
    }
  }
}
