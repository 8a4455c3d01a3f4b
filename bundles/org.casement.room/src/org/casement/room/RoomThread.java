package org.casement.room;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The serial executor that owns a room's state. After each task, the changes are published. */
final class RoomThread implements Executor {
  interface Command {
    void run(RoomCore room) throws RoomException;
  }

  private static final long TICK_MILLIS = 500;

  private final ScheduledExecutorService executor =
      new ScheduledThreadPoolExecutor(1, task -> Workers.daemon("casement-room", task));
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final CountDownLatch started = new CountDownLatch(1);
  private BooleanSupplier isDrained = () -> false;
  private @Nullable RoomCore core;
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
  void start(RoomCore room, Runnable first) {
    core = room;
    run(any -> first.run(), new CompletableFuture<>());
    started.countDown();
    executor.scheduleWithFixedDelay(
        () -> run(RoomCore::tick, new CompletableFuture<>()),
        TICK_MILLIS,
        TICK_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  CompletableFuture<Void> submit(Command command) {
    var done = new CompletableFuture<Void>();
    post(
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
  public void execute(Runnable task) {
    post(room -> task.run(), new CompletableFuture<>());
  }

  /** For a command whose outcome nobody waits for. */
  void post(Command command) {
    post(command, new CompletableFuture<>());
  }

  <T> CompletableFuture<T> ask(Function<RoomCore, T> question) {
    var answer = new AtomicReference<T>();
    return submit(room -> answer.set(question.apply(room))).thenApply(done -> answer.get());
  }

  /** Runs the last command, then gives guests a moment to acknowledge their farewell. */
  CompletableFuture<Void> finish(Command last) {
    post(
        room -> {
          closing = true;
          last.run(room);
          isDrained = room.roster::isEmpty;
        },
        new CompletableFuture<>());
    return drained.completeOnTimeout(null, 1, TimeUnit.SECONDS);
  }

  void stop() {
    started.countDown();
    executor.shutdown();
  }

  private void post(Command command, CompletableFuture<Void> done) {
    try {
      executor.execute(() -> run(command, done));
    } catch (RejectedExecutionException e) {
      done.completeExceptionally(closed());
    }
  }

  private void run(Command command, CompletableFuture<Void> done) {
    RoomCore room = core;
    try {
      if (room != null) {
        command.run(room);
        if (!closing) {
          room.publish();
        } else if (isDrained.getAsBoolean()) {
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
