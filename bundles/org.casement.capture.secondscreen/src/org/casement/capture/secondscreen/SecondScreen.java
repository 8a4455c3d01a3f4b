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

/** A virtual monitor for as long as it is captured. */
final class SecondScreen implements Capture {
  private static final Size UNTIL_A_GUEST_COMES = new Size(1280, 720);

  private record Made(Monitors.Monitor monitor, Capture capture) {}

  private final Monitors monitors;
  private final CaptureProvider screens;
  private final CaptureListener listener;
  private final Supplier<Optional<Size>> guestsSize;
  private final Runnable onClose;
  private final SourceInfo info;
  private volatile Made made;
  private boolean sized;
  private boolean removed;

  SecondScreen(
      Monitors monitors,
      CaptureProvider screens,
      CaptureListener listener,
      Optional<Size> size,
      Supplier<Optional<Size>> guestsSize,
      Runnable onClose)
      throws CaptureException {
    this.monitors = monitors;
    this.screens = screens;
    this.listener = listener;
    this.guestsSize = guestsSize;
    this.onClose = onClose;
    sized = size.isPresent();
    made = make(size.orElse(UNTIL_A_GUEST_COMES));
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
    return made.capture.place();
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    Optional<Size> wanted = sized ? Optional.empty() : guestsSize.get();
    if (wanted.isPresent()) {
      sized = true;
      remove();
      made = make(wanted.get());
      removed = false;
    }
    return made.capture.grab();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return made.capture.whyNoPicture();
  }

  @Override
  public void close() {
    onClose.run();
    remove();
  }

  private void remove() {
    if (!removed) {
      removed = true;
      made.capture.close();
      monitors.remove(made.monitor.name());
    }
  }

  /**
   * As a screen and not as a region, so that it is followed when the user rearranges the monitors.
   */
  private Made make(Size size) throws CaptureException {
    Monitors.Monitor monitor = monitors.add(size);
    try {
      for (SourceInfo source : screens.sources()) {
        if (source.scheme().equals("screen")
            && size.equals(new Size(source.width(), source.height()))) {
          Capture capture = screens.open(source.id(), listener);
          if (capture.place().filter(place -> place.area().equals(monitor.area())).isPresent()) {
            return new Made(monitor, capture);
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
