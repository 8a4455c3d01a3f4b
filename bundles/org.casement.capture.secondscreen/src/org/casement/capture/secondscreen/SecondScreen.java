package org.casement.capture.secondscreen;

import java.util.Optional;
import java.util.function.Supplier;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.SourceInfo;
import org.casement.platform.VirtualMonitors;

/**
 * Captures a virtual monitor, which exists for as long as this capture is open. If no size was
 * given, the monitor is created again once a guest's size is known.
 */
final class SecondScreen implements Capture {
  private static final Size DEFAULT_SIZE = new Size(1280, 720);

  private final VirtualMonitors monitors;
  private final CaptureListener listener;
  private final Supplier<Optional<Size>> guestSize;
  private final Runnable onClose;
  private final SourceInfo info;
  private volatile Capture current;
  private boolean sized;
  private boolean removed;

  SecondScreen(
      VirtualMonitors monitors,
      CaptureListener listener,
      Optional<Size> size,
      Supplier<Optional<Size>> guestSize,
      Runnable onClose)
      throws CaptureException {
    this.monitors = monitors;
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
    return current.place();
  }

  @Override
  public Optional<String> handle() {
    return current.handle();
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
    return current.grab();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return current.whyNoPicture();
  }

  @Override
  public void close() {
    onClose.run();
    remove();
  }

  private void remove() {
    if (!removed) {
      removed = true;
      current.close();
    }
  }

  private Capture create(Size size) throws CaptureException {
    return monitors.open(size.width(), size.height(), listener);
  }
}
