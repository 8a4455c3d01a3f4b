package org.casement.room.loop;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.casement.concurrent.SerialExecutor;
import org.casement.concurrent.TimeLimiter;
import org.casement.room.api.RoomListener;
import org.casement.room.model.SessionListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls a room's listeners, from the room's thread. A plug-in's listener runs on another thread
 * while the room waits for it, and is removed if it takes over two seconds.
 */
public final class ListenerDispatcher {
  /** Marks one of the room's own listeners, which never blocks and so is called directly. */
  public interface NonBlocking extends RoomListener {}

  private static final Logger LOG = LoggerFactory.getLogger(ListenerDispatcher.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final String THREAD = "casement-listeners";

  /** Created for the first plug-in's listener, since most rooms have none. */
  private @Nullable SerialExecutor executor;

  private boolean closed;

  public <L> void dispatch(List<L> listeners, Consumer<? super L> event) {
    for (L listener : List.copyOf(listeners)) {
      if (listener instanceof SessionListener || listener instanceof NonBlocking) {
        event.accept(listener);
      } else if (!closed && !callInTime(() -> event.accept(listener))) {
        LOG.warn("{} hangs, and gets no more events of the room", listener.getClass().getName());
        listeners.remove(listener);
      }
    }
  }

  public void close() {
    closed = true;
    stopThread();
  }

  private boolean callInTime(Runnable call) {
    if (executor == null) {
      executor = new SerialExecutor(THREAD, TIMEOUT, new TimeLimiter(THREAD), hang -> {});
    }
    executor.runAndWait(call, how -> LOG.warn("A room's listener {}", how));
    boolean hung = executor.hasFailed();
    if (hung) {
      stopThread();
    }
    return !hung;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a listener's thread.
  private void stopThread() {
    if (executor != null) {
      executor.close(() -> {});
      executor = null;
    }
  }
}
