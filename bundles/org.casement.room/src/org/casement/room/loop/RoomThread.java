package org.casement.room.loop;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.casement.concurrent.Threads;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that owns a room's state. Other threads submit commands to it, and after each
 * command the session publishes what has changed.
 */
public final class RoomThread<S extends RoomThread.Session> implements RoomLoop.Worker {
  /** The state that the thread owns. */
  public interface Session {
    /** Called twice a second. */
    void tick();

    /** Called after each task, to send queued messages and report the new state. */
    void publish();

    /** Leaves the room. The thread then runs for a moment more, until {@link #isDrained}. */
    void finish();

    /** Whether the other participants have acknowledged the last messages. */
    boolean isDrained();

    void emit(RoomEvent event);
  }

  /** A task for the room's thread. */
  public interface Command<S> {
    void run(S room) throws RoomException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(RoomThread.class);
  private static final long TICK_MILLIS = 500;

  private final ScheduledExecutorService executor =
      new ScheduledThreadPoolExecutor(1, Threads.factory("casement-room"));
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final CountDownLatch started = new CountDownLatch(1);

  private @Nullable S session;
  private volatile boolean closing;

  /**
   * Tasks wait for {@link #start}, because a backend may call back while the room is being set up.
   */
  public RoomThread() {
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
  public CompletableFuture<Void> start(S room, Runnable first) {
    session = room;
    var begun = new CompletableFuture<Void>();
    run(any -> first.run(), begun);
    started.countDown();
    executor.scheduleWithFixedDelay(
        () -> run(Session::tick, new CompletableFuture<>()),
        TICK_MILLIS,
        TICK_MILLIS,
        TimeUnit.MILLISECONDS);
    return begun;
  }

  /** Runs a command. It fails once the room is closing. */
  public CompletableFuture<Void> submit(Command<? super S> command) {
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
  public void post(Command<? super S> command) {
    enqueue(command, new CompletableFuture<>());
  }

  /** Reads something from the room's state. */
  public <T> CompletableFuture<T> ask(Function<? super S, T> question) {
    var answer = new AtomicReference<T>();
    return submit(room -> answer.set(question.apply(room))).thenApply(done -> answer.get());
  }

  /** Runs a command that starts something asynchronous, and completes when that does. */
  public CompletableFuture<Void> compose(Function<? super S, CompletableFuture<?>> command) {
    var begun = new AtomicReference<CompletableFuture<?>>();
    return submit(room -> begun.set(command.apply(room)))
        .thenCompose(done -> Objects.requireNonNull(begun.get()).thenRun(() -> {}));
  }

  /** Leaves the room, and gives the other participants a second to acknowledge it. */
  public CompletableFuture<Void> finish() {
    post(
        room -> {
          closing = true;
          room.finish();
        });
    return drained.completeOnTimeout(null, 1, TimeUnit.SECONDS);
  }

  public void stop() {
    started.countDown();
    executor.shutdown();
  }

  private boolean enqueue(Command<? super S> command, CompletableFuture<Void> done) {
    try {
      executor.execute(() -> run(command, done));
      return true;
    } catch (RejectedExecutionException e) {
      done.completeExceptionally(closed());
      return false;
    }
  }

  private void run(Command<? super S> command, CompletableFuture<Void> done) {
    S room = session;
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
      LOG.error("A room's task failed", e);
      done.completeExceptionally(e);
    }
  }

  private static RoomException closed() {
    return new RoomException(Problem.ROOM_CLOSED, "Sharing has stopped.");
  }
}
