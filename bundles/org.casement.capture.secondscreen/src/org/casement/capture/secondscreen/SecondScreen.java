package org.casement.capture.secondscreen;

import java.util.Optional;
import java.util.function.Supplier;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.SourceInfo;

/**
 * Captures a virtual monitor, which exists for as long as this capture is open. If no size was
 * given, the monitor is created again once a guest's size is known.
 */
final class SecondScreen implements Capture {
  private static final Size DEFAULT_SIZE = new Size(1280, 720);

  private record CapturedMonitor(Monitors.Monitor monitor, Capture capture) {}

  private final Monitors monitors;
  private final CaptureProvider screens;
  private final CaptureListener listener;
  private final Supplier<Optional<Size>> guestSize;
  private final Runnable onClose;
  private final SourceInfo info;
  private volatile CapturedMonitor current;
  private boolean sized;
  private boolean removed;

  SecondScreen(
      Monitors monitors,
      CaptureProvider screens,
      CaptureListener listener,
      Optional<Size> size,
      Supplier<Optional<Size>> guestSize,
      Runnable onClose)
      throws CaptureException {
    this.monitors = monitors;
    this.screens = screens;
    this.listener = listener;
    this.guestSize = guestSize;
    this.onClose = onClose;
    sized = size.isPresent();
    current = create(size.orElse(DEFAULT_SIZE));
    info =
        new SourceInfo(
            SecondScreenProvider.SCHEME + size.map(known -> ":" + known).orElse(""),
            "Second screen",
            size.map(Size::width).orElse(0),
            size.map(Size::height).orElse(0),
            true);
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Place> place() {
    return current.capture.place();
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    Optional<Size> wanted = sized ? Optional.empty() : guestSize.get();
    if (wanted.isPresent()) {
      sized = true;
      remove();
      current = create(wanted.get());
      removed = false;
    }
    return current.capture.grab();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return current.capture.whyNoPicture();
  }

  @Override
  public void close() {
    onClose.run();
    remove();
  }

  private void remove() {
    if (!removed) {
      removed = true;
      current.capture.close();
      monitors.remove(current.monitor.name());
    }
  }

  /**
   * Creates a monitor and opens it as a screen, not as a region, so that the capture follows it
   * when the user rearranges the monitors.
   */
  private CapturedMonitor create(Size size) throws CaptureException {
    Monitors.Monitor monitor = monitors.add(size);
    try {
      for (SourceInfo source : screens.sources()) {
        if (source.scheme().equals("screen")
            && size.equals(new Size(source.width(), source.height()))) {
          Capture capture = screens.open(source.id(), listener);
          if (capture.place().filter(place -> place.area().equals(monitor.area())).isPresent()) {
            return new CapturedMonitor(monitor, capture);
          }
          capture.close();
        }
      }
      throw Xrandr.failure("the X server does not list it as a monitor");
    } catch (CaptureException | RuntimeException e) {
      monitors.remove(monitor.name());
      throw e;
    }
  }
}
