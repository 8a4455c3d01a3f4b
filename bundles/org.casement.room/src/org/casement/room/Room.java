package org.casement.room;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceAction;
import org.casement.picture.Preview;
import org.casement.room.Presentation.Opened;
import org.casement.signaling.SignalingBackend;
import org.casement.transport.Transport;

/**
 * The host's handle on an open room. Any thread may call it. A command that fails completes its
 * future with a {@link RoomException} and changes nothing.
 */
public final class Room implements AutoCloseable {
  private final RoomThread thread;
  private final Sources sources;
  private final RoomCore core;
  private final Switcher switcher;
  private final Consumer<Room> onClose;
  private final AtomicInteger sourceRequests = new AtomicInteger();
  private final AtomicBoolean closed = new AtomicBoolean();
  private int shownRequest;

  Room(
      RoomThread thread,
      RoomCore core,
      Sources sources,
      Switcher switcher,
      Consumer<Room> onClose) {
    this.thread = thread;
    this.core = core;
    this.sources = sources;
    this.switcher = switcher;
    this.onClose = onClose;
  }

  public CompletableFuture<Void> admit(String guestId) {
    return thread.submit(room -> room.roster.admit(guestId));
  }

  public CompletableFuture<Void> deny(String guestId) {
    return thread.submit(room -> room.roster.deny(guestId));
  }

  public CompletableFuture<Void> remove(String guestId) {
    return thread.submit(room -> room.roster.remove(guestId));
  }

  /** A locked room turns new guests away. Those already waiting can still be admitted. */
  public CompletableFuture<Void> setLocked(boolean locked) {
    return thread.submit(room -> room.doorman.setLocked(locked));
  }

  public CompletableFuture<Void> setAdmission(Admission admission) {
    return thread.submit(room -> room.doorman.setAdmission(admission));
  }

  public CompletableFuture<Void> setPaused(boolean paused) {
    return thread.submit(room -> room.presentation.setPaused(paused));
  }

  /** Changes the preset or caps, named as in the settings. */
  public CompletableFuture<Void> adjustQuality(Map<String, String> values) {
    return thread.submit(
        room ->
            room.presentation.setQuality(RoomOptions.quality(room.presentation.quality(), values)));
  }

  /** Voids both links, and the requests made with them. Admitted guests stay. */
  public CompletableFuture<Void> renewInvitation() {
    return thread.submit(
        room -> {
          room.reception.renew();
          room.roster.dismissAll(visit -> !visit.isAdmitted(), Farewell.RENEWED);
        });
  }

  /** Puts another of the host's addresses in the links. */
  public CompletableFuture<Void> selectAddress(String address) {
    return thread
        .ask(room -> room.reception.lines().get(0))
        .thenCompose(SignalingLine::refresh)
        .thenCompose(done -> thread.submit(room -> room.reception.prefer(address)));
  }

  /**
   * Moves the room to another backend. Guests follow while their picture runs on; one who cannot
   * reach the new backend stays on the old, which takes no newcomers.
   */
  public CompletableFuture<Void> switchSignaling(String location) {
    return switcher.switchTo(location);
  }

  public CompletableFuture<List<SourceAction>> actions() {
    return thread.ask(room -> room.presentation.actions());
  }

  /** Carries out one of {@link RoomState#actions}. */
  public CompletableFuture<Void> perform(String actionId) {
    return thread
        .ask(room -> room.presentation.captureOffering(actionId))
        .thenCompose(
            capture ->
                Workers.start(Problem.ACTION_FAILED, "The source", () -> perform(capture, actionId))
                    .inTime(late -> {}))
        .thenAccept(done -> {});
  }

  /** The old source goes on until the new one is open. Of overlapping calls, the last wins. */
  public CompletableFuture<Void> switchSource(String sourceId) {
    int request = sourceRequests.incrementAndGet();
    return Workers.start(
            Problem.SOURCE_UNAVAILABLE, "The source", () -> Opened.from(sources, sourceId))
        .result()
        .thenCompose(opened -> show(opened, request));
  }

  /** Changes whenever {@link #preview} would give something new. */
  public long previewVersion() {
    return core.broadcast.version();
  }

  /** What guests are being sent, if anything. Never completes once the room is closed. */
  public CompletableFuture<Optional<Preview>> preview(int maxWidth, int maxHeight) {
    return core.broadcast.preview(maxWidth, maxHeight);
  }

  /** Tells the guests and frees everything. Takes up to a second or two; not for a listener. */
  @Override
  public synchronized void close() {
    if (closed.compareAndSet(false, true)) {
      thread
          .finish(
              room -> {
                room.doorman.setLocked(true);
                room.roster.dismissAll(visit -> true, Farewell.ENDED);
                room.presentation.end("Sharing has stopped.");
              })
          .join();
      thread.stop();
      core.broadcast.close();
      core.reception.close();
      core.transports.close();
      onClose.accept(this);
    }
  }

  /** Returns once the room no longer uses the backend. */
  void withdraw(SignalingBackend backend) {
    switcher.withdraw(backend).handle((done, roomClosed) -> true).join();
  }

  void withdraw(Transport transport) {
    core.transports.withdraw(transport).join();
  }

  private static boolean perform(Optional<Capture> capture, String actionId)
      throws CaptureException, RoomException {
    String cause = "The shared source has no action \"" + actionId + "\".";
    capture.orElseThrow(() -> new RoomException(Problem.USAGE, cause)).perform(actionId);
    return true;
  }

  private CompletableFuture<Void> show(Opened opened, int request) {
    return thread
        .submit(
            room -> {
              if (request > shownRequest) {
                shownRequest = request;
                room.presentation.show(opened);
              } else {
                opened.close();
              }
            })
        .whenComplete(
            (done, failure) -> {
              if (failure != null) {
                opened.close();
              }
            });
  }
}
