package org.casement.room.loop;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.casement.capture.CaptureException;
import org.casement.concurrent.SerialExecutor;
import org.casement.concurrent.TimeLimiter;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.signaling.SignalingException;
import org.casement.storage.StorageException;
import org.casement.transport.TransportException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls providers with the room's timeouts, and turns whatever goes wrong into a {@link
 * RoomException} with a sentence for the user.
 */
public final class ProviderCalls {
  /** For calls that should answer at once. */
  public static final Duration SHORT_TIMEOUT = Duration.ofSeconds(5);

  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final Logger LOG = LoggerFactory.getLogger(ProviderCalls.class);
  private static final TimeLimiter LIMITER = new TimeLimiter("casement-worker");

  /** A call that has been started. Its timeouts count from then. */
  public static final class Call<T> {
    private final Problem problem;
    private final String subject;
    private final TimeLimiter.Call<T> call;

    private Call(Problem problem, String subject, TimeLimiter.Call<T> call) {
      this.problem = problem;
      this.subject = subject;
      this.call = call;
    }

    /** The result, with no timeout. */
    public CompletableFuture<T> result() {
      return call.result();
    }

    public T await() throws RoomException {
      return await(late -> {});
    }

    /** Waits for the result. One that arrives after the timeout goes to {@code discard}. */
    public T await(Consumer<T> discard) throws RoomException {
      return await(TIMEOUT, discard);
    }

    private T await(Duration timeout, Consumer<T> discard) throws RoomException {
      try {
        return call.await(timeout, discard);
      } catch (ExecutionException e) {
        throw RoomException.of(e);
      } catch (TimeoutException | InterruptedException e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        throw new RoomException(problem, subject + " did not answer; try again.");
      }
    }

    public T awaitBriefly() throws RoomException {
      return await(SHORT_TIMEOUT, late -> {});
    }

    /** {@link #await(Consumer)} for callers that must not block. */
    public CompletableFuture<T> withTimeout(Consumer<T> discard) {
      return start(problem, subject, () -> await(discard)).result();
    }

    /** Completes once the call has ended and its result, if any, has been discarded. */
    public CompletableFuture<?> abandon(Consumer<T> discard) {
      return call.abandon(discard);
    }
  }

  private ProviderCalls() {}

  /** {@code subject} begins the error sentences, as in "The capture provider". */
  public static <T> Call<T> start(Problem problem, String subject, Callable<T> work) {
    Callable<T> translated =
        () -> {
          try {
            return work.call();
          } catch (RoomException e) {
            throw e;
          } catch (CaptureException
              | SignalingException
              | TransportException
              | StorageException e) {
            throw new RoomException(problem, e);
          } catch (Exception | Error e) {
            throw new RoomException(problem, subject + " failed (" + e + ").");
          }
        };
    return new Call<>(problem, subject, LIMITER.start(translated));
  }

  /** The first provider that passes the test. One that throws or hangs does not pass. */
  public static <T> Optional<T> first(List<T> providers, Predicate<T> test) {
    for (T provider : providers) {
      try {
        if (start(Problem.INTERNAL, "A provider", () -> test.test(provider)).awaitBriefly()) {
          return Optional.of(provider);
        }
      } catch (RoomException e) {
        LOG.debug("{} gave no answer", provider.getClass());
      }
    }
    return Optional.empty();
  }

  /** An executor for all calls to one provider. Its owner checks it for hangs at each tick. */
  public static SerialExecutor serial(String threadName, Consumer<String> onFailure) {
    return new SerialExecutor(threadName, SHORT_TIMEOUT, LIMITER, onFailure);
  }

  /** For clean-up: completes normally and soon, even if the work throws or hangs. */
  public static CompletableFuture<?> attempt(Runnable work) {
    return LIMITER.attempt(SHORT_TIMEOUT, work);
  }

  /** Gives abandoned calls a short time to end, so that a room that failed leaves nothing open. */
  public static void awaitAbandoned(CompletableFuture<?>... abandoned) {
    CompletableFuture.allOf(abandoned)
        .completeOnTimeout(null, SHORT_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  /** Gives all running calls a short time to end. */
  public static void awaitRunning() {
    LIMITER.awaitRunning(SHORT_TIMEOUT);
  }
}
