package org.casement.concurrent;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Runs each call on a new thread, so that the caller can stop waiting for one that hangs.
 * Thread-safe. For calls that must run in order, use {@link SerialExecutor}.
 */
public final class TimeLimiter {
  /** A call that has been started. */
  public static final class Call<T> {
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private final long startedAt = System.nanoTime();

    private Call() {}

    /** Completes when the call returns or throws, however long that takes. */
    public CompletableFuture<T> result() {
      return result;
    }

    /**
     * Waits for the result. The limit counts from the call's start, so waiting again for an overdue
     * call costs no time. An overdue call keeps running.
     *
     * @param discard releases a result that arrives after the caller has stopped waiting
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for an overdue call.
    public T await(Duration limit, Consumer<? super T> discard)
        throws ExecutionException, TimeoutException, InterruptedException {
      try {
        long left = startedAt + limit.toNanos() - System.nanoTime();
        return result.get(Math.max(0, left), NANOSECONDS);
      } catch (TimeoutException | InterruptedException e) {
        abandon(discard);
        throw e;
      }
    }

    /** Completes normally once the call has ended and its result, if any, has been released. */
    public CompletableFuture<?> abandon(Consumer<? super T> discard) {
      return result.thenAccept(discard).exceptionally(failure -> null);
    }
  }

  private final String threadName;
  private final Map<Thread, Long> startTimes = new ConcurrentHashMap<>();

  public TimeLimiter(String threadName) {
    this.threadName = threadName;
  }

  /** Starts the work and returns at once. */
  public <T> Call<T> start(Callable<T> work) {
    var call = new Call<T>();
    threadFor(work, call).start();
    return call;
  }

  /**
   * Runs the work and waits for it. Unlike with {@link Call#await}, overdue work is interrupted.
   *
   * @throws ExecutionException if the work throws, or the waiting thread is interrupted
   */
  public <T> T call(Duration limit, Callable<T> work) throws ExecutionException, TimeoutException {
    var call = new Call<T>();
    Thread thread = threadFor(work, call);
    thread.start();
    try {
      return call.await(limit, late -> {});
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ExecutionException(e);
    } finally {
      if (!call.result.isDone()) {
        thread.interrupt();
      }
    }
  }

  /** For clean-up: completes normally within the limit, even if the work throws or hangs. */
  public CompletableFuture<?> attempt(Duration limit, Runnable work) {
    return start(Executors.callable(work, true))
        .result
        .exceptionally(failure -> false)
        .completeOnTimeout(false, limit.toNanos(), NANOSECONDS);
  }

  /**
   * Waits for the calls that are running, and for those that they start, for {@code limit} in all.
   * A call that has already run for that long counts as hung and is not waited for.
   */
  public void awaitRunning(Duration limit) {
    long end = System.nanoTime() + limit.toNanos();
    try {
      for (boolean waited = true; waited; ) {
        waited = false;
        for (Map.Entry<Thread, Long> each : startTimes.entrySet()) {
          long now = System.nanoTime();
          long left = Math.min(each.getValue() + limit.toNanos() - now, end - now);
          if (left > 0) {
            NANOSECONDS.timedJoin(each.getKey(), left);
            waited = true;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private <T> Thread threadFor(Callable<T> work, Call<T> call) {
    Thread thread =
        Threads.create(
            threadName,
            () -> {
              try {
                call.result.complete(work.call());
              } catch (Exception | Error e) {
                call.result.completeExceptionally(e);
              } finally {
                startTimes.remove(Thread.currentThread());
              }
            });
    startTimes.put(thread, call.startedAt);
    return thread;
  }
}
