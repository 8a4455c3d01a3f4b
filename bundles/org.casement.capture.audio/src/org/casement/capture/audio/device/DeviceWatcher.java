package org.casement.capture.audio.device;

import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the list of devices current for as long as anyone asks for it. Listing can be slow, so the
 * threads that carry audio get the last result. Thread-safe.
 */
public final class DeviceWatcher {
  private static final Logger LOG = LoggerFactory.getLogger(DeviceWatcher.class);
  static final int REFRESH_MILLIS = 400;

  private final Backend backend;
  private final Clock clock;
  private final Executor background;
  private final AtomicBoolean refreshing = new AtomicBoolean();
  private volatile Map<Direction, DeviceList> lists = Map.of();
  private volatile long refreshAt = Long.MIN_VALUE;

  public DeviceWatcher(Backend backend, Clock clock, Executor background) {
    this.backend = backend;
    this.clock = clock;
    this.background = background;
  }

  /** Never blocks. The list is empty while the sound system does not answer. */
  public DeviceList latest(Direction direction) {
    if (clock.millis() >= refreshAt && refreshing.compareAndSet(false, true)) {
      background.execute(this::refreshQuietly);
    }
    return lists.getOrDefault(direction, DeviceList.EMPTY);
  }

  /** Asks the sound system now. */
  public synchronized DeviceList refresh(Direction direction) throws CaptureException {
    Map<Direction, DeviceList> found = Map.of();
    try {
      found = backend.list();
      return found.getOrDefault(direction, DeviceList.EMPTY);
    } finally {
      lists = found;
      refreshAt = clock.millis() + REFRESH_MILLIS;
    }
  }

  private void refreshQuietly() {
    try {
      refresh(Direction.SPEAKER);
    } catch (CaptureException e) {
      LOG.debug("The sound devices cannot be listed: {}", e.getMessage());
    } finally {
      refreshing.set(false);
    }
  }
}
