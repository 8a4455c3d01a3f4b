package org.casement.people;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this workbench callable on the LAN or in one lobby. On a thread of its own, it opens a call
 * endpoint and announces it regularly, and starts over after any failure.
 */
final class Presence {
  private static final Logger LOG = LoggerFactory.getLogger(Presence.class);
  private static final long INTERVAL_MILLIS = 7_000;

  /** Limits the rate of announcements when many people arrive at once. */
  private static final long MIN_INTERVAL_MILLIS = 1_000;

  /** Opens the endpoint and the discovery. Both methods may block. */
  interface Factory {
    CallEndpoint openEndpoint() throws SignalingException;

    Discovery openDiscovery() throws SignalingException;
  }

  private final String name;
  private final Factory factory;
  private final Semaphore wakeUps = new Semaphore(0);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private volatile @Nullable CallEndpoint endpoint;
  private volatile @Nullable Discovery activeDiscovery;
  private volatile CompletableFuture<Void> backendReleased =
      CompletableFuture.completedFuture(null);
  private volatile String problem = "";

  Presence(String name, Factory factory) {
    this.name = name;
    this.factory = factory;
  }

  Presence start() {
    People.runInBackground(this::run);
    return this;
  }

  /** Returns why this presence is down, as a sentence for the user, or an empty string. */
  String problem() {
    return problem;
  }

  void tick() {
    Optional.ofNullable(endpoint).ifPresent(CallEndpoint::tick);
  }

  /** Brings the next announcement forward, so that a newcomer sees this workbench quickly. */
  void announceSoon() {
    wakeUps.release();
  }

  /**
   * Stops using a backend that is being removed, and completes once that is done. The next retry
   * looks for another backend.
   */
  CompletableFuture<Void> release(Lobbies backend) {
    Discovery discovery = activeDiscovery;
    if (discovery != null && discovery.uses(backend)) {
      backendReleased = new CompletableFuture<>();
      wakeUps.release();
    }
    return backendReleased;
  }

  CompletableFuture<Void> close() {
    closing.countDown();
    wakeUps.release();
    return closed;
  }

  /** The log leaves out the sentence, because a backend may have put a lobby's log-in into it. */
  private void setProblem(String sentence) {
    if (sentence.isEmpty() != problem.isEmpty()) {
      LOG.info(sentence.isEmpty() ? "Presence is restored" : "Presence is interrupted; retrying");
    }
    problem = sentence;
  }

  private void run() {
    try {
      do {
        openAndAnnounce();
      } while (!closing.await(INTERVAL_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      closed.complete(null);
    }
  }

  private void openAndAnnounce() throws InterruptedException {
    try (CallEndpoint opened = factory.openEndpoint();
        Discovery discovery = factory.openDiscovery()) {
      endpoint = opened;
      activeDiscovery = discovery;
      while (closing.getCount() > 0 && backendReleased.isDone()) {
        discovery.announce(name, opened);
        setProblem("");
        if (!closing.await(MIN_INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
          wakeUps.tryAcquire(INTERVAL_MILLIS - MIN_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
          wakeUps.drainPermits();
        }
      }
    } catch (SignalingException e) {
      setProblem(String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError e) {
      setProblem("People cannot be found (" + e + ").");
    } finally {
      endpoint = null;
      activeDiscovery = null;
      backendReleased.complete(null);
    }
  }
}
