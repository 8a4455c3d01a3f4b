package org.casement.capture.x11;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.screens.ScreenSource;
import org.casement.screens.SourceId;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Provides the screens, windows, programs and regions of an X11 display as sources. */
@Component(property = {"service.ranking:Integer=10", "casement.desktop=x11"})
public final class X11Provider implements CaptureProvider {
  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "program", "region");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    try (XConnection x = XConnection.open()) {
      var desktop = new Desktop(x);
      PixelFormat format = desktop.format(x.root);
      List<SourceInfo> sources =
          new ArrayList<>(ScreenSource.list(ScreenTarget.list(new Monitors(x)), format.isExact()));
      desktop.windows().forEach(window -> describe(desktop, window).ifPresent(sources::add));
      return sources;
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(e);
    }
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    List<XConnection> toClose = new ArrayList<>();
    try {
      toClose.add(XConnection.open());
      toClose.add(XConnection.open());
      Capture capture = open(sourceId, new Desktop(toClose.get(0)), toClose.get(1), listener);
      toClose.clear();
      return capture;
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(e);
    } finally {
      toClose.forEach(XConnection::close);
    }
  }

  private static Capture open(
      String id, Desktop desktop, XConnection events, CaptureListener listener)
      throws CaptureException {
    SourceId parsed = SourceId.parse(id);
    if (parsed instanceof SourceId.Window window) {
      return new WindowCapture(id, (int) window.id(), desktop, events, listener);
    }
    if (parsed instanceof SourceId.Program program) {
      return new WindowCapture(id, (int) program.window(), desktop, events, listener);
    }
    XConnection x = desktop.x();
    var refresh = new RefreshRequest(listener);
    ScreenTarget target =
        parsed instanceof SourceId.Screen screen
            ? ScreenTarget.monitor(x, screen.index(), refresh)
            : ScreenTarget.region(x, ((SourceId.Region) parsed).area(), refresh);
    PixelFormat format = desktop.format(x.root);
    var watcher = new EventWatcher(events, x.root, listener, refresh, refresh);
    var capture = new ScreenCapture(id, x, target, format, watcher, refresh);
    watcher.start();
    return capture;
  }

  /** Empty for a window that has just closed, or that has a palette of its own. */
  private static Optional<SourceInfo> describe(Desktop desktop, int window) {
    try {
      PixelFormat format = desktop.format(window);
      String title = desktop.title(window);
      return desktop
          .inside(window)
          .map(area -> desktop.withoutShadow(window, area))
          .map(
              size ->
                  new SourceInfo(
                      "window:" + window,
                      title,
                      size.width(),
                      size.height(),
                      format.isExact(),
                      desktop.identity(window)));
    } catch (CaptureException e) {
      return Optional.empty();
    }
  }
}
