package org.casement.room;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls to one provider, in order and on a thread of their own, so that a provider that
 * throws or hangs costs the room nothing but that provider.
 */
final class Guard {
  /** {@link #check} comes twice a second. */
  private static final int CHECKS_UNTIL_HUNG = 10;

  private static final int MOST_QUEUED = 20_000;

  private final ThreadPoolExecutor executor;
  private final Consumer<String> onFailure;
  private final AtomicBoolean failed = new AtomicBoolean();
  private volatile @Nullable Runnable running;
  private @Nullable Runnable runningAtLastCheck;
  private int checks;

  /** {@code onFailure} gets the rest of a sentence, once at most and on any thread. */
  Guard(String threadName, Consumer<String> onFailure) {
    this.onFailure = onFailure;
    executor =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_QUEUED),
            task -> Workers.daemon(threadName, task),
            (task, full) -> {
              if (!full.isShutdown()) {
                fail("cannot keep up");
              }
            });
    // A thread that a provider's callback started would keep that provider's classes loaded.
    executor.prestartCoreThread();
  }

  void run(Runnable call) {
    run(call, this::fail);
  }

  /** For a call whose exception concerns less than the whole provider. */
  void run(Runnable call, Consumer<String> onException) {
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

  /** For a call that borrows its arguments. Returns once it is done or given up. */
  void runAndWait(Runnable call, Consumer<String> onException) {
    if (!failed.get() && !executor.isShutdown()) {
      run(call, onException);
      if (!drained().join()) {
        fail("stopped answering");
      }
    }
  }

  /** Called by the room's thread at every tick. */
  void check() {
    Runnable now = running;
    checks = now != null && now == runningAtLastCheck ? checks + 1 : 0;
    runningAtLastCheck = now;
    if (checks >= CHECKS_UNTIL_HUNG) {
      fail("stopped answering");
    }
  }

  /** Makes a last call. The result comes within a few seconds, whatever the provider does. */
  CompletableFuture<?> close(Runnable last) {
    if (failed.get()) {
      executor.shutdownNow();
      return Workers.attempt(last);
    }
    run(last, ignored -> {});
    CompletableFuture<?> done = drained().thenRun(executor::shutdownNow);
    executor.shutdown();
    return done;
  }

  private CompletableFuture<Boolean> drained() {
    var reached = new CompletableFuture<Boolean>();
    executor.execute(() -> reached.complete(true));
    return reached.completeOnTimeout(false, Workers.SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  private void fail(String how) {
    if (failed.compareAndSet(false, true)) {
      onFailure.accept(how);
    }
  }
}
