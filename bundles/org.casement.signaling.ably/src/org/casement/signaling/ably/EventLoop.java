package org.casement.signaling.ably;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.casement.concurrent.Threads;
import org.casement.signaling.SignalingException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that owns the state of one rendezvous or wire. The SDK calls back with its own locks
 * held, so its callbacks only post here.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Tasks log their own failures.
final class EventLoop {
  private static final Logger LOG = LoggerFactory.getLogger(EventLoop.class);
  private static final long FLUSH_TIMEOUT_MILLIS = 2_000;

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(
          1, Threads.factory("casement-ably"), new ThreadPoolExecutor.DiscardPolicy());

  EventLoop() {
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    executor.setRemoveOnCancelPolicy(true);
  }

  static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  void post(Runnable task) {
    schedule(task, 0);
  }

  Future<?> schedule(Runnable task, long delayMillis) {
    Runnable logged =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | LinkageError e) {
            LOG.warn("The Ably backend has failed", e);
          }
        };
    return executor.schedule(logged, delayMillis, TimeUnit.MILLISECONDS);
  }

  /** Starts an operation on the loop, and blocks until it has succeeded. */
  void await(Supplier<CompletableFuture<Void>> operation) throws SignalingException {
    try {
      start(operation).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof SignalingException explained
          ? explained
          : new SignalingException("Ably's SDK has failed (" + e.getCause() + ").", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SignalingException("Connecting to Ably was cancelled.", e);
    }
  }

  /** Blocks for a short time while {@code flush} works, then runs {@code last} and ends. */
  void close(Supplier<CompletableFuture<Void>> flush, Runnable last) {
    try {
      start(flush).get(FLUSH_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Some messages were not sent before closing");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    post(last);
    executor.shutdown();
  }

  private CompletableFuture<Void> start(Supplier<CompletableFuture<Void>> operation) {
    return CompletableFuture.supplyAsync(operation, executor).thenCompose(started -> started);
  }
}
