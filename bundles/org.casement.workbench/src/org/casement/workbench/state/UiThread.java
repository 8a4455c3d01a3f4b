package org.casement.workbench.state;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Runs tasks on the UI thread until the workbench closes. Any thread may call it. */
public final class UiThread implements Executor {
  private static final int MAX_WAIT_SECONDS = 5;

  private final Executor eventLoop;
  private volatile boolean closed;

  /** The event loop throws {@link RejectedExecutionException} once its display is disposed. */
  public UiThread(Executor eventLoop) {
    this.eventLoop = eventLoop;
  }

  /** Queues the task. Once the workbench has closed, the task is dropped. */
  @Override
  public void execute(Runnable task) {
    post(task);
  }

  /**
   * Queues the task and waits up to five seconds for it. This lets the UI release a plug-in's
   * objects while the plug-in's bundle is still active.
   */
  public void executeAndWait(Runnable task) {
    var done = new CompletableFuture<Boolean>();
    boolean posted =
        post(
            () -> {
              try {
                task.run();
              } finally {
                done.complete(true);
              }
            });
    if (posted) {
      done.completeOnTimeout(false, MAX_WAIT_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  public void close() {
    closed = true;
  }

  private boolean post(Runnable task) {
    try {
      if (!closed) {
        eventLoop.execute(task);
      }
      return !closed;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }
}
