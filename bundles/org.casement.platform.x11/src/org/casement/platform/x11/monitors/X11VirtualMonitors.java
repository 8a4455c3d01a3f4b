package org.casement.platform.x11.monitors;

import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.SourceInfo;
import org.casement.platform.VirtualMonitors;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Adds a monitor with {@code xrandr}, and captures it like any other. */
@Component
public final class X11VirtualMonitors implements VirtualMonitors {
  private final Monitors monitors;
  private final CaptureProvider screens;

  @Activate
  public X11VirtualMonitors(
      @Reference Monitors monitors,
      @Reference(target = "(casement.desktop=x11)") CaptureProvider screens) {
    this.monitors = monitors;
    this.screens = screens;
  }

  @Override
  public boolean appliesHere() {
    return XConnection.isX11Session();
  }

  @Override
  public Optional<String> whyUnavailable() {
    try {
      Xrandr.layout();
      return Optional.empty();
    } catch (CaptureException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Opens the new monitor as a screen, not as a region, so that the capture follows it when the
   * user rearranges the monitors.
   */
  @Override
  public Capture open(int width, int height, CaptureListener listener) throws CaptureException {
    Monitors.Monitor monitor = monitors.add(new Size(width, height));
    try {
      for (SourceInfo source : screens.sources()) {
        if (source.scheme().equals("screen")
            && source.width() == width
            && source.height() == height) {
          Capture capture = screens.open(source.id(), listener);
          if (capture.place().filter(place -> place.area().equals(monitor.area())).isPresent()) {
            return new MonitorCapture(capture, () -> monitors.remove(monitor.name()));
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

  private record MonitorCapture(Capture screen, Runnable removeMonitor) implements Capture {
    @Override
    public SourceInfo info() {
      return screen.info();
    }

    @Override
    public Optional<Place> place() {
      return screen.place();
    }

    @Override
    public Optional<Frame> grab() throws CaptureException {
      return screen.grab();
    }

    @Override
    public Optional<String> whyNoPicture() {
      return screen.whyNoPicture();
    }

    @Override
    public void close() {
      screen.close();
      removeMonitor.run();
    }
  }
}
