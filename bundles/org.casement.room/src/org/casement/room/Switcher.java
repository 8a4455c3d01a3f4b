package org.casement.room;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.room.RoomEvent.Warning;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/** Opens a room's lines to signaling backends, and puts one in the place of another. */
@SuppressWarnings("FutureReturnValueIgnored") // A fallback reports to the host, not to a caller.
final class Switcher {
  private static final String FALLBACK = "lan";

  /** How long guests get to leave a backend that is being removed. */
  private static final long MOVING_SECONDS = 5;

  private final List<SignalingBackend> backends;
  private final String roomSecret;
  private final OptionalInt port;
  private final RoomThread<RoomCore> thread;
  private final AtomicInteger requests = new AtomicInteger();
  private volatile boolean secure;
  private int adoptedRequest;

  /** {@code backends} follows what is installed. */
  Switcher(
      List<SignalingBackend> backends,
      String roomSecret,
      OptionalInt port,
      RoomThread<RoomCore> thread) {
    this.roomSecret = roomSecret;
    this.backends = backends;
    this.port = port;
    this.thread = thread;
  }

  void setSecure(boolean on) {
    secure = on;
  }

  String room() {
    return RendezvousRequest.roomOf(roomSecret);
  }

  /** Blocks for as long as the backend takes. */
  SignalingLine open(String location) throws RoomException, SignalingException {
    SignalingBackend backend =
        Workers.first(backends, candidate -> candidate.accepts(location))
            .orElseThrow(() -> notInstalled(location));
    var line =
        new SignalingLine(
            backend, new RendezvousRequest(location, roomSecret, port), thread, this::abandon);
    try {
      if (secure) {
        line.loadFingerprint();
      }
      return line;
    } catch (SignalingException | RuntimeException e) {
      line.close().join();
      throw e;
    }
  }

  /** The old line stays if the new one cannot be opened. Of overlapping calls, the last wins. */
  CompletableFuture<Void> switchTo(String location) {
    int request = requests.incrementAndGet();
    return Workers.start(
            Problem.SIGNALING_UNAVAILABLE, "The signaling backend", () -> open(location))
        .inTime(SignalingLine::close)
        .thenCompose(
            line ->
                thread
                    .submit(room -> adopt(room, line, request))
                    .whenComplete(
                        (done, failure) -> {
                          if (failure != null) {
                            line.close();
                          }
                        }));
  }

  /** Completes once the room has let go of the backend. */
  CompletableFuture<?> withdraw(SignalingBackend backend) {
    return thread
        .ask(room -> room.reception.lines().stream().filter(line -> line.uses(backend)).toList())
        .thenCompose(
            lines ->
                CompletableFuture.allOf(
                    lines.stream()
                        .map(line -> leave(line, "was removed", MOVING_SECONDS))
                        .toArray(CompletableFuture<?>[]::new)));
  }

  private void abandon(SignalingLine line, String how) {
    leave(line, how, 0);
  }

  private CompletableFuture<?> leave(SignalingLine line, String how, long movingSeconds) {
    String cause = "The signaling backend " + line.name() + " " + how;
    return thread
        .ask(room -> room.reception.isCurrent(line))
        .thenCompose(current -> current ? fallBack(cause) : CompletableFuture.completedFuture(null))
        .thenCompose(done -> thread.ask(room -> room.reception.whenVacated(line)))
        .thenCompose(vacated -> vacated.completeOnTimeout(null, movingSeconds, TimeUnit.SECONDS))
        .thenCompose(done -> thread.submit(room -> room.roster.lose(line)))
        .handle((done, roomClosed) -> line.close())
        .thenCompose(closing -> closing.thenRun(() -> {}));
  }

  private CompletableFuture<Void> fallBack(String cause) {
    return switchTo(FALLBACK)
        .handle(
            (done, failure) ->
                failure == null
                    ? new Warning(
                        Problem.SIGNALING_FALLBACK,
                        cause + ", so the room is on the local network now, with a new link.")
                    : new Warning(
                        Problem.SIGNALING_UNAVAILABLE,
                        cause + ", and nobody can join. " + RoomException.of(failure).sentence()))
        .thenCompose(warning -> thread.submit(room -> room.emit(warning)));
  }

  private void adopt(RoomCore room, SignalingLine line, int request) {
    if (request < adoptedRequest) {
      line.close();
      return;
    }
    adoptedRequest = request;
    room.reception.adopt(line);
    room.roster.askToMove();
    room.emit(new RoomEvent.SignalingChanged(room.reception.links()));
  }

  private static RoomException notInstalled(String location) {
    // The scheme alone, because the rest may hold credentials.
    String kind = location.replaceFirst("(?s)^(?:([\\w+.-]+)://.*|(\\w{1,12})|.*)$", "$1$2");
    return new RoomException(
        Problem.SIGNALING_UNAVAILABLE,
        kind.isEmpty()
            ? "That is no signaling address; write lan, or a URL such as wss://HOST."
            : "No signaling backend of the kind \"%s\" is installed; install its plug-in, or use lan or a relay."
                .formatted(kind));
  }
}
