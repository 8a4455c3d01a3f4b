package org.casement.room;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.casement.capture.CaptureException;
import org.casement.signaling.SignalingException;
import org.casement.storage.StorageException;
import org.casement.transport.TransportException;
import org.slf4j.LoggerFactory;

/** Calls providers on threads of their own, so that one that throws or hangs is only an error. */
final class Workers {
  static final long SHORT_PATIENCE_SECONDS = 5;
  private static final long PATIENCE_SECONDS = 20;
  private static final Stragglers UNDER_WAY =
      new Stragglers(Duration.ofSeconds(SHORT_PATIENCE_SECONDS));

  /** A call under way. */
  record Call<T>(Problem problem, String what, CompletableFuture<T> result, long startedAt) {
    /** Waits for the result. One that comes too late goes to {@code discard}. */
    T await(Consumer<T> discard) throws RoomException {
      return await(PATIENCE_SECONDS, discard);
    }

    /** Patience counts from the start, so a call that is overdue costs no second wait. */
    @SuppressWarnings("FutureReturnValueIgnored") // A call that is overdue gets no more time.
    private T await(long seconds, Consumer<T> discard) throws RoomException {
      try {
        long left = startedAt + TimeUnit.SECONDS.toNanos(seconds) - System.nanoTime();
        return result.get(Math.max(0, left), TimeUnit.NANOSECONDS);
      } catch (ExecutionException e) {
        throw RoomException.of(e);
      } catch (TimeoutException | InterruptedException e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        abandon(discard);
        throw new RoomException(problem, what + " did not answer; try again.");
      }
    }

    T await() throws RoomException {
      return await(late -> {});
    }

    T awaitBriefly() throws RoomException {
      return await(SHORT_PATIENCE_SECONDS, late -> {});
    }

    /** {@link #await} for callers that must not block. */
    CompletableFuture<T> inTime(Consumer<T> discard) {
      return start(problem, what, () -> await(discard)).result;
    }

    /** Completes once the call has ended and its result, if any, is discarded. */
    CompletableFuture<?> abandon(Consumer<T> discard) {
      return result.thenAccept(discard).exceptionally(failure -> null);
    }
  }

  private Workers() {}

  /** {@code what} is the subject of a sentence, such as "The capture provider". */
  static <T> Call<T> start(Problem problem, String what, Callable<T> work) {
    var result = new CompletableFuture<T>();
    Runnable task =
        () -> {
          try {
            result.complete(work.call());
          } catch (RoomException e) {
            result.completeExceptionally(e);
          } catch (CaptureException
              | SignalingException
              | TransportException
              | StorageException e) {
            result.completeExceptionally(new RoomException(problem, e));
          } catch (Exception | Error e) {
            result.completeExceptionally(new RoomException(problem, what + " failed (" + e + ")."));
          }
        };
    UNDER_WAY.start("casement-worker", task);
    return new Call<>(problem, what, result, System.nanoTime());
  }

  /** The first provider that says yes. One that throws or hangs has said no. */
  static <T> Optional<T> first(List<T> providers, Predicate<T> question) {
    for (T provider : providers) {
      try {
        if (start(Problem.INTERNAL, "A provider", () -> question.test(provider)).awaitBriefly()) {
          return Optional.of(provider);
        }
      } catch (RoomException e) {
        LoggerFactory.getLogger(Workers.class).debug("{} gave no answer", provider.getClass());
      }
    }
    return Optional.empty();
  }

  /** For cleaning up. It completes normally and soon, however the work goes. */
  static CompletableFuture<?> attempt(Runnable work) {
    return start(Problem.INTERNAL, "A provider", Executors.callable(work, true))
        .result
        .exceptionally(failure -> false)
        .completeOnTimeout(false, SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  /** Gives abandoned calls a short while to end, so that nothing of a refused room is left. */
  static void settle(CompletableFuture<?>... abandoned) {
    CompletableFuture.allOf(abandoned)
        .completeOnTimeout(null, SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  static void awaitUnderWay() {
    UNDER_WAY.await();
  }

  static Thread daemon(String name, Runnable task) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
