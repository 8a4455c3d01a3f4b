package org.casement.platform.windows.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.Window;
import org.casement.screens.ScreenSource;
import org.casement.screens.SourceId;
import org.osgi.service.component.annotations.Component;

/** Provides the screens, windows, programs and regions of Windows as sources. */
@Component(property = "service.ranking:Integer=10")
public final class WindowsCaptureProvider implements CaptureProvider {
  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "program", "region");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    try {
      return Dpi.physical(WindowsCaptureProvider::list);
    } catch (LinkageError e) {
      throw new CaptureException(
          "Exact capture needs Windows 10 version 1607 or newer; update Windows.", e);
    }
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    SourceId id = SourceId.parse(sourceId);
    return Dpi.physical(() -> new WindowsCapture(sourceId, target(id, listener), listener));
  }

  private static List<SourceInfo> list() {
    List<SourceInfo> sources = new ArrayList<>(ScreenSource.list(Monitors.list(), true));
    Window.topLevels().forEach(window -> describe(window).ifPresent(sources::add));
    return sources;
  }

  /** Our own windows are not offered, because sharing the workbench would show the invitation. */
  private static Optional<SourceInfo> describe(Window window) {
    return window
        .info()
        .filter(info -> !info.hasExtended(Window.Info.EX_TOOLWINDOW) && !info.client().isEmpty())
        .filter(info -> !window.isOurs() && window.isShowing() && !window.title().isEmpty())
        .map(
            info ->
                new SourceInfo(
                    "window:" + window.id(),
                    window.title(),
                    info.client().width(),
                    info.client().height(),
                    true,
                    WindowTarget.identityOf(window)));
  }

  private static Target target(SourceId id, CaptureListener listener) throws CaptureException {
    if (id instanceof SourceId.Window window) {
      return new WindowTarget(new Window(window.id()), false, listener);
    }
    if (id instanceof SourceId.Program program) {
      return new WindowTarget(new Window(program.window()), true, listener);
    }
    if (id instanceof SourceId.Screen screen) {
      return new ScreenTarget(ScreenSource.monitor(screen.index(), Monitors.list()));
    }
    Rect screen = Monitors.virtualScreen();
    Rect region = ((SourceId.Region) id).area().shifted(screen.x(), screen.y());
    return new ScreenTarget(ScreenSource.region(region, Monitors.list(), screen));
  }
}
