package org.casement.awake;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.CaptureException;
import org.casement.concurrent.Threads;
import org.casement.platform.IdleInhibitor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds every inhibitor that applies, until it is closed. Each gets a thread of its own, so that a
 * slow one delays nothing else, and because Windows ties the request to the thread that made it.
 */
final class WakeLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WakeLock.class);

  private final CompletableFuture<Boolean> released = new CompletableFuture<>();

  WakeLock(List<IdleInhibitor> inhibitors) {
    inhibitors.stream()
        .filter(IdleInhibitor::appliesHere)
        .forEach(inhibitor -> Threads.start("casement-awake", () -> hold(inhibitor)));
  }

  @Override
  public void close() {
    released.complete(true);
  }

  private void hold(IdleInhibitor inhibitor) {
    try (IdleInhibitor.Inhibition ignored = inhibitor.inhibit()) {
      released.join();
    } catch (CaptureException e) {
      // Many desktops have only one of the idle timers, so this is no reason for a warning.
      LOG.info("An idle timer is not held off: {}", e.getMessage());
    }
  }
}
