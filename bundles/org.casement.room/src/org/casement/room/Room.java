package org.casement.room;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.picture.Broadcast;
import org.casement.picture.Preview;
import org.casement.room.Presentation.Opened;

/**
 * The host's handle on an open room. Any thread may call it. A command that fails completes its
 * future with a {@link RoomException} and changes nothing.
 */
public final class Room implements AutoCloseable {
  private final RoomThread thread;
  private final Sources sources;
  private final Broadcast broadcast;
  private final Reception reception;
  private final AtomicInteger sourceRequests = new AtomicInteger();
  private final AtomicBoolean closed = new AtomicBoolean();
  private int shownRequest;

  Room(RoomThread thread, Sources sources, Broadcast broadcast, Reception reception) {
    this.thread = thread;
    this.sources = sources;
    this.broadcast = broadcast;
    this.reception = reception;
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
    return thread.submit(room -> room.reception.prefer(address));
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
    return broadcast.version();
  }

  /** What guests are being sent, if anything. Never completes once the room is closed. */
  public CompletableFuture<Optional<Preview>> preview(int maxWidth, int maxHeight) {
    return broadcast.preview(maxWidth, maxHeight);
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
      broadcast.close();
      reception.close();
    }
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
