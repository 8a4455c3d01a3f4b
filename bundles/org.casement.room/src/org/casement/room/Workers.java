package org.casement.room;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.signaling.SignalingException;
import org.casement.storage.StorageException;
import org.casement.transport.TransportException;

/** Calls providers on threads of their own, so that one that throws or hangs is only an error. */
final class Workers {
  private static final long PATIENCE_SECONDS = 20;

  /** A call under way. */
  record Call<T>(Problem problem, String what, CompletableFuture<T> result) {
    /** Waits for the result. One that comes too late goes to {@code discard}. */
    T await(Consumer<T> discard) throws RoomException {
      try {
        return result.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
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

    @SuppressWarnings("FutureReturnValueIgnored") // Nobody wants the outcome any more.
    void abandon(Consumer<T> discard) {
      result.thenAccept(discard);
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
    daemon("casement-worker", task).start();
    return new Call<>(problem, what, result);
  }

  static Thread daemon(String name, Runnable task) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
