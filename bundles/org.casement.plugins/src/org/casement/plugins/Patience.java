package org.casement.plugins;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;

/** Runs a plug-in's code on a thread that can be left behind. */
final class Patience {
  private Patience() {}

  /** Work that is overdue is interrupted. */
  static <T> T call(int seconds, Callable<T> work) throws ExecutionException, TimeoutException {
    var task = new FutureTask<>(work);
    var thread = new Thread(task, "casement-plugin-call");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ExecutionException(e);
    } finally {
      task.cancel(true);
    }
  }

  static <T> Optional<T> attempt(int seconds, Callable<T> work) {
    try {
      return Optional.ofNullable(call(seconds, work));
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(Patience.class).debug("A call into a plug-in failed", e);
      return Optional.empty();
    }
  }
}
