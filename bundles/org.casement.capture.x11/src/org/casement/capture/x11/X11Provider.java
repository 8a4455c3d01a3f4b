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

/** Provides the screens, windows and regions of an X11 display as sources. */
@Component(property = {"service.ranking:Integer=10", "casement.desktop=x11"})
public final class X11Provider implements CaptureProvider {
  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "region");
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
      var desktop = new Desktop(toClose.get(0));
      var refresh = new RefreshRequest(listener);
      Target target = target(desktop, sourceId, refresh);
      PixelFormat format = desktop.format(target.window());
      var watcher = new EventWatcher(toClose.get(1), target.window(), listener, refresh);
      var capture = new X11Capture(sourceId, desktop.x(), target, format, watcher, refresh);
      if (target instanceof WindowTarget) {
        // A window's own pixmap starts as a copy of the screen, including whatever covered the
        // window.
        watcher.awaitRepaint();
      }
      watcher.start();
      toClose.clear();
      return capture;
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(e);
    } finally {
      toClose.forEach(XConnection::close);
    }
  }

  private static Target target(Desktop desktop, String id, Runnable refresh)
      throws CaptureException {
    SourceId parsed = SourceId.parse(id);
    if (parsed instanceof SourceId.Screen screen) {
      return ScreenTarget.monitor(desktop.x(), screen.index(), refresh);
    }
    if (parsed instanceof SourceId.Window window) {
      return new WindowTarget(desktop, (int) window.id());
    }
    return ScreenTarget.region(desktop.x(), ((SourceId.Region) parsed).area(), refresh);
  }

  /** Empty for a window that has just closed, or that has a palette of its own. */
  private static Optional<SourceInfo> describe(Desktop desktop, int window) {
    try {
      PixelFormat format = desktop.format(window);
      String title = desktop.title(window);
      return desktop
          .inside(window)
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
