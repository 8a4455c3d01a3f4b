package org.casement.concurrent;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls to one provider in order, on a thread of its own, and reports a provider that
 * throws, hangs or falls behind. Any thread may submit calls.
 *
 * <p>A failure is reported as the end of a sentence, such as "stopped answering", so that the owner
 * can put the provider's name in front.
 */
public final class SerialExecutor {
  private static final int CHECKS_UNTIL_HUNG = 10;
  private static final int MAX_QUEUED = 20_000;

  private final ThreadPoolExecutor executor;
  private final TimeLimiter cleanUp;
  private final Duration timeout;
  private final Consumer<String> onFailure;
  private final AtomicBoolean failed = new AtomicBoolean();
  private volatile @Nullable Runnable running;
  private @Nullable Runnable runningAtLastCheck;
  private int checks;

  /**
   * Starts the thread.
   *
   * @param timeout the longest that {@link #runAndWait} and {@link #close} wait
   * @param cleanUp runs the last call if this executor's own thread is stuck
   * @param onFailure is called once at most, on any thread
   */
  public SerialExecutor(
      String threadName, Duration timeout, TimeLimiter cleanUp, Consumer<String> onFailure) {
    this.timeout = timeout;
    this.cleanUp = cleanUp;
    this.onFailure = onFailure;
    executor =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_QUEUED),
            Threads.factory(threadName),
            (task, full) -> {
              if (!full.isShutdown()) {
                fail("cannot keep up");
              }
            });
    // A thread first started from a provider's callback would keep that provider's classes loaded.
    executor.prestartCoreThread();
  }

  /** Queues a call. If it throws, the whole provider counts as failed. */
  public void run(Runnable call) {
    run(call, this::fail);
  }

  /** Queues a call whose exception goes to {@code onException} and does not fail the provider. */
  public void run(Runnable call, Consumer<String> onException) {
    executor.execute(
        new Runnable() {
          @Override
          public void run() {
            running = this;
            try {
              call.run();
            } catch (RuntimeException | Error e) {
              onException.accept("failed (" + e + ")");
            } finally {
              running = null;
            }
          }
        });
  }

  /** Queues a call and waits for it. If the timeout passes first, the provider counts as failed. */
  public void runAndWait(Runnable call, Consumer<String> onException) {
    if (!failed.get() && !executor.isShutdown()) {
      run(call, onException);
      if (!drained().join()) {
        fail("stopped answering");
      }
    }
  }

  public boolean hasFailed() {
    return failed.get();
  }

  /**
   * Detects a hang: a call that is still running after ten checks fails the provider. The owner
   * calls this at a steady rate from one thread. Counting checks rather than time keeps a
   * computer's sleep from looking like a hang.
   */
  public void checkForHang() {
    Runnable now = running;
    checks = now != null && now == runningAtLastCheck ? checks + 1 : 0;
    runningAtLastCheck = now;
    if (checks >= CHECKS_UNTIL_HUNG) {
      fail("stopped answering");
    }
  }

  /**
   * Makes a last call and ends the thread. Completes within the timeout, whatever the call does.
   */
  public CompletableFuture<?> close(Runnable last) {
    if (failed.get()) {
      executor.shutdownNow();
      return cleanUp.attempt(timeout, last);
    }
    run(last, ignored -> {});
    CompletableFuture<?> done = drained().thenRun(executor::shutdownNow);
    executor.shutdown();
    return done;
  }

  private CompletableFuture<Boolean> drained() {
    var reached = new CompletableFuture<Boolean>();
    executor.execute(() -> reached.complete(true));
    return reached.completeOnTimeout(false, timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void fail(String how) {
    if (failed.compareAndSet(false, true)) {
      onFailure.accept(how);
    }
  }
}
