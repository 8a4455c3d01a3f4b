package org.casement.capture.x11;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.xcb.Monitor;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Screens, windows and regions of an X11 display. */
@Component(property = {"service.ranking:Integer=10", "casement.desktop=x11"})
public final class X11Provider implements CaptureProvider {
  private static final Pattern SCREEN = Pattern.compile("screen(?::(\\d{1,3}))?");
  private static final Pattern WINDOW =
      Pattern.compile("window:(0x\\p{XDigit}{1,8}|[1-9]\\d{0,9})");
  private static final Pattern REGION =
      Pattern.compile("region:(\\d{1,5}),(\\d{1,5}),([1-9]\\d{0,4}),([1-9]\\d{0,4})");

  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "region");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    try (XConnection x = XConnection.open()) {
      var desktop = new Desktop(x);
      List<SourceInfo> sources = new ArrayList<>();
      List<Monitor> monitors = new Monitors(x).list();
      for (int i = 0; i < monitors.size(); i++) {
        Monitor monitor = monitors.get(i);
        String title = ScreenTarget.monitorTitle(i, monitors.size());
        sources.add(info("screen:" + i, title, monitor.area(), monitor.identity()));
      }
      for (int window : desktop.windows()) {
        desktop
            .geometry(window)
            .ifPresent(
                g ->
                    sources.add(
                        info(
                            "window:" + window,
                            desktop.title(window),
                            g.inside(),
                            desktop.identity(window))));
      }
      return sources;
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(e);
    }
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    List<XConnection> unowned = new ArrayList<>();
    try {
      unowned.add(XConnection.open());
      unowned.add(XConnection.open());
      var desktop = new Desktop(unowned.get(0));
      var recheck = new Recheck(listener);
      Target target = target(desktop, sourceId, recheck);
      int depth = desktop.geometry(target.window()).orElseThrow(WindowTarget::closed).depth();
      if (depth != 24 && depth != 32) {
        throw new CaptureException(
            "The display has " + depth + "-bit colour; set it to 24-bit colour to share it.");
      }
      var watcher = new Watcher(unowned.get(1), target.window(), listener, recheck);
      var capture = new X11Capture(sourceId, desktop.x(), target, watcher, recheck);
      if (target instanceof WindowTarget) {
        // A window's own pixmap starts as a copy of the screen, with whatever covered it.
        watcher.awaitRepaint();
      }
      watcher.start();
      unowned.clear();
      return capture;
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(e);
    } finally {
      unowned.forEach(XConnection::close);
    }
  }

  private static Target target(Desktop desktop, String id, Runnable recheck)
      throws CaptureException {
    Matcher screen = SCREEN.matcher(id);
    if (screen.matches()) {
      return ScreenTarget.monitor(
          desktop.x(), screen.group(1) == null ? 0 : number(screen, 1), recheck);
    }
    Matcher window = WINDOW.matcher(id);
    if (window.matches() && Long.decode(window.group(1)) <= Integer.MAX_VALUE) {
      return new WindowTarget(desktop, Integer.decode(window.group(1)));
    }
    Matcher r = REGION.matcher(id);
    if (r.matches()) {
      return ScreenTarget.region(
          desktop.x(), new Rect(number(r, 1), number(r, 2), number(r, 3), number(r, 4)), recheck);
    }
    throw new CaptureException(
        "There is no source \"" + id + "\"; write screen, screen:N, window:ID or region:X,Y,W,H.");
  }

  private static SourceInfo info(String id, String title, Rect size, String identity) {
    return new SourceInfo(id, title, size.width(), size.height(), true, identity);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
