package org.casement.room;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The serial executor that owns a room's state. After each task, the changes are published. */
final class RoomThread<C extends Core> implements RoomLoop.Worker {
  interface Command<C> {
    void run(C room) throws RoomException;
  }

  private static final long TICK_MILLIS = 500;

  private final ScheduledExecutorService executor =
      new ScheduledThreadPoolExecutor(1, task -> Workers.daemon("casement-room", task));
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final CountDownLatch started = new CountDownLatch(1);

  private @Nullable C core;
  private volatile boolean closing;

  /** What a backend reports while the room is still being put together waits for {@link #start}. */
  RoomThread() {
    executor.execute(
        () -> {
          try {
            started.await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The ticks end with the executor.
  CompletableFuture<Void> start(C room, Runnable first) {
    core = room;
    var begun = new CompletableFuture<Void>();
    run(any -> first.run(), begun);
    started.countDown();
    executor.scheduleWithFixedDelay(
        () -> run(Core::tick, new CompletableFuture<>()),
        TICK_MILLIS,
        TICK_MILLIS,
        TimeUnit.MILLISECONDS);
    return begun;
  }

  CompletableFuture<Void> submit(Command<? super C> command) {
    var done = new CompletableFuture<Void>();
    enqueue(
        room -> {
          if (closing) {
            throw closed();
          }
          command.run(room);
        },
        done);
    return done;
  }

  @Override
  public void post(Runnable task, Runnable ifStopped) {
    if (!enqueue(room -> task.run(), new CompletableFuture<>())) {
      ifStopped.run();
    }
  }

  /** For a command whose outcome nobody waits for. */
  void post(Command<? super C> command) {
    enqueue(command, new CompletableFuture<>());
  }

  <T> CompletableFuture<T> ask(Function<? super C, T> question) {
    var answer = new AtomicReference<T>();
    return submit(room -> answer.set(question.apply(room))).thenApply(done -> answer.get());
  }

  /** For a command that has begun something, and is done when that is. */
  CompletableFuture<Void> compose(Function<? super C, CompletableFuture<?>> command) {
    var begun = new AtomicReference<CompletableFuture<?>>();
    return submit(room -> begun.set(command.apply(room)))
        .thenCompose(done -> Objects.requireNonNull(begun.get()).thenRun(() -> {}));
  }

  /** Says goodbye, then gives the others a moment to acknowledge it. */
  CompletableFuture<Void> finish() {
    post(
        room -> {
          closing = true;
          room.finish();
        });
    return drained.completeOnTimeout(null, 1, TimeUnit.SECONDS);
  }

  void stop() {
    started.countDown();
    executor.shutdown();
  }

  private boolean enqueue(Command<? super C> command, CompletableFuture<Void> done) {
    try {
      executor.execute(() -> run(command, done));
      return true;
    } catch (RejectedExecutionException e) {
      done.completeExceptionally(closed());
      return false;
    }
  }

  private void run(Command<? super C> command, CompletableFuture<Void> done) {
    C room = core;
    try {
      if (room != null) {
        command.run(room);
        if (!closing) {
          room.publish();
        } else if (room.isDrained()) {
          drained.complete(null);
        }
      }
      done.complete(null);
    } catch (RoomException e) {
      done.completeExceptionally(e);
    } catch (RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(RoomThread.class).error("A room's task failed", e);
      done.completeExceptionally(e);
    }
  }

  private static RoomException closed() {
    return new RoomException(Problem.ROOM_CLOSED, "Sharing has stopped.");
  }
}
