package org.casement.capture.audio.device;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a stream open on the chosen device, or on the default one while that is unplugged or cannot
 * be opened. One thread at a time uses it.
 */
public final class DeviceFollower<T extends Stream> {
  /** Opens a stream on a device. */
  public interface Opener<T> {
    T open(Device device) throws CaptureException;
  }

  /** Which device to follow. */
  public record Target(
      DeviceWatcher watcher,
      Direction direction,
      Supplier<Optional<Device>> choice,
      DeviceNotices notices,
      Clock clock) {}

  private static final Logger LOG = LoggerFactory.getLogger(DeviceFollower.class);

  /** By then the list of devices shows whether a failure was an unplugging. */
  static final int RETRY_MILLIS = DeviceWatcher.REFRESH_MILLIS + 100;

  private final Target target;
  private final Opener<T> opener;
  private @Nullable T stream;
  private Optional<Device> device = Optional.empty();
  private Optional<Device> chosen = Optional.empty();
  private long retryAt = Long.MIN_VALUE;

  public DeviceFollower(Target target, Opener<T> opener) {
    this.target = target;
    this.opener = opener;
  }

  /** Opens the first stream. Unlike later ones, its failure is the caller's to report. */
  public DeviceFollower<T> start() throws CaptureException {
    chosen = target.choice.get();
    open(target.watcher.refresh(target.direction));
    target.notices.update(chosen, device, true);
    return this;
  }

  /** Returns the stream to use now, or null while there is no device. */
  @Nullable T current() {
    DeviceList list = target.watcher.latest(target.direction);
    Optional<Device> choice = target.choice.get();
    boolean isRight = stream != null && list.resolve(choice).equals(device);
    if (!choice.equals(chosen) || (!isRight && target.clock.millis() >= retryAt)) {
      chosen = choice;
      try {
        open(list);
      } catch (CaptureException e) {
        LOG.debug("No {} can be opened: {}", target.direction.key(), e.getMessage());
        close();
      }
      retryAt = target.clock.millis() + RETRY_MILLIS;
      target.notices.update(chosen, device, false);
    }
    return stream;
  }

  /** Gives up the current stream. A later call of {@link #current} opens another. */
  void fail(String reason) {
    LOG.info("The {} has failed: {}", target.direction.key(), reason);
    close();
    retryAt = target.clock.millis() + RETRY_MILLIS;
  }

  boolean isOpen() {
    return stream != null;
  }

  Clock clock() {
    return target.clock;
  }

  Optional<String> takeWarning() {
    return target.notices.take();
  }

  void close() {
    if (stream != null) {
      stream.close();
    }
    stream = null;
    device = Optional.empty();
  }

  private void open(DeviceList list) throws CaptureException {
    CaptureException failure = null;
    for (Optional<Device> candidate :
        List.of(list.resolve(chosen), list.find(list.defaultId())).stream().distinct().toList()) {
      try {
        if (candidate.isPresent()) {
          switchTo(candidate.get());
          return;
        }
      } catch (CaptureException e) {
        failure = e;
      }
    }
    throw failure != null ? failure : noDevice();
  }

  /** The old stream is closed last, so that a device that cannot be opened interrupts nothing. */
  private void switchTo(Device next) throws CaptureException {
    if (!device.equals(Optional.of(next))) {
      T opened = opener.open(next);
      close();
      stream = opened;
      device = Optional.of(next);
    }
  }

  private CaptureException noDevice() {
    return new CaptureException(
        target.direction == Direction.MICROPHONE
            ? "The system has no default microphone; plug one in, or choose one."
            : "The system has no default speaker; plug one in, or choose one.");
  }
}
