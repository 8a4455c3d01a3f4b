package org.casement.people;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a doorbell and a beacon up in one place, on a thread of its own, and retries if they fail.
 */
final class Presence {
  private static final long ANNOUNCING_MILLIS = 7_000;

  /** So that many newcomers at once do not make everyone shout. */
  private static final long LEAST_GAP_MILLIS = 1_000;

  /** Makes the parts, which may block. */
  interface Parts {
    Doorbell doorbell() throws SignalingException;

    Beacon beacon() throws SignalingException;
  }

  private final String name;
  private final Parts parts;
  private final Semaphore wanted = new Semaphore(0);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private volatile @Nullable Doorbell bell;
  private volatile @Nullable Beacon announcing;
  private volatile CompletableFuture<Void> leaving = CompletableFuture.completedFuture(null);
  private volatile String problem = "";

  Presence(String name, Parts parts) {
    this.name = name;
    this.parts = parts;
  }

  Presence start() {
    People.inBackground(this::run);
    return this;
  }

  String problem() {
    return problem;
  }

  void tick() {
    Optional.ofNullable(bell).ifPresent(Doorbell::tick);
  }

  void announceSoon() {
    wanted.release();
  }

  /** Completes once it has let go of a backend that is being removed. It then looks for another. */
  CompletableFuture<Void> release(Lobbies backend) {
    Beacon beacon = announcing;
    if (beacon != null && beacon.uses(backend)) {
      leaving = new CompletableFuture<>();
      wanted.release();
    }
    return leaving;
  }

  CompletableFuture<Void> close() {
    closing.countDown();
    wanted.release();
    return closed;
  }

  private void run() {
    try {
      do {
        attend();
      } while (!closing.await(ANNOUNCING_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      closed.complete(null);
    }
  }

  private void attend() throws InterruptedException {
    try (Doorbell opened = parts.doorbell();
        Beacon beacon = parts.beacon()) {
      bell = opened;
      announcing = beacon;
      while (closing.getCount() > 0 && leaving.isDone()) {
        beacon.announce(name, opened);
        problem = "";
        if (!closing.await(LEAST_GAP_MILLIS, TimeUnit.MILLISECONDS)) {
          wanted.tryAcquire(ANNOUNCING_MILLIS - LEAST_GAP_MILLIS, TimeUnit.MILLISECONDS);
          wanted.drainPermits();
        }
      }
    } catch (SignalingException e) {
      problem = String.valueOf(e.getMessage());
    } catch (RuntimeException | LinkageError e) {
      problem = "People cannot be found (" + e + ").";
    } finally {
      bell = null;
      announcing = null;
      leaving.complete(null);
    }
  }
}
