package org.casement.room;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.casement.signaling.RendezvousListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The serial executor that owns a room's state. After each task, the changes are published. */
final class RoomThread implements Executor, RendezvousListener {
  interface Command {
    void run(RoomCore room) throws RoomException;
  }

  private static final long TICK_MILLIS = 500;

  private final ScheduledExecutorService executor =
      new ScheduledThreadPoolExecutor(1, task -> Workers.daemon("casement-room", task));
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private BooleanSupplier isDrained = () -> false;
  private @Nullable RoomCore core;
  private volatile boolean closing;

  @SuppressWarnings("FutureReturnValueIgnored") // The ticks end with the executor.
  void start(RoomCore started, Runnable first) {
    executor.execute(() -> core = started);
    execute(first);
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

  @Override
  public void received(String guest, String origin, byte[] message) {
    post(room -> room.roster.received(guest, origin, message), new CompletableFuture<>());
  }

  @Override
  public void disconnected(String guest) {
    post(room -> room.roster.disconnected(guest), new CompletableFuture<>());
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
