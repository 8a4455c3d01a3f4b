package org.casement.room;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.casement.room.api.RoomListener;
import org.slf4j.LoggerFactory;

/** Calls plug-ins' listeners while the room waits, but gives one that hangs only two seconds. */
final class Listeners {
  /** One of ours, which returns at once. */
  public interface Prompt extends RoomListener {}

  private static final long PATIENCE_SECONDS = 2;

  private ExecutorService thread = newThread();

  <L> void tell(List<L> listeners, Consumer<? super L> event) {
    for (L listener : List.copyOf(listeners)) {
      if (listener instanceof AttendanceListener || listener instanceof Prompt) {
        event.accept(listener);
      } else if (!callInTime(() -> event.accept(listener))) {
        LoggerFactory.getLogger(Listeners.class)
            .warn("{} hangs, and hears no more of the room", listener.getClass().getName());
        listeners.remove(listener);
      }
    }
  }

  void close() {
    thread.shutdown();
  }

  private boolean callInTime(Runnable call) {
    try {
      thread.submit(call).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | RejectedExecutionException e) {
      LoggerFactory.getLogger(Listeners.class).warn("A room's listener failed: {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TimeoutException e) {
      thread.shutdownNow();
      thread = newThread();
      return false;
    }
    return true;
  }

  private static ExecutorService newThread() {
    return Executors.newSingleThreadExecutor(task -> Workers.daemon("casement-listeners", task));
  }
}
