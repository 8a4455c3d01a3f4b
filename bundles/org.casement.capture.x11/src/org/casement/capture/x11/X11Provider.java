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
      List<Rect> monitors = desktop.monitors();
      for (int i = 0; i < monitors.size(); i++) {
        sources.add(
            info("screen:" + i, ScreenTarget.monitorTitle(i, monitors.size()), monitors.get(i)));
      }
      for (int window : desktop.windows()) {
        desktop
            .geometry(window)
            .ifPresent(
                g -> sources.add(info("window:" + window, desktop.title(window), g.inside())));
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
      Target target = target(desktop, sourceId);
      int depth = desktop.geometry(target.window()).orElseThrow(WindowTarget::closed).depth();
      if (depth != 24 && depth != 32) {
        throw new CaptureException(
            "The display has " + depth + "-bit colour; set it to 24-bit colour to share it.");
      }
      var watcher = new Watcher(unowned.get(1), target.window(), listener);
      var capture = new X11Capture(sourceId, desktop.x(), target, watcher);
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

  private static Target target(Desktop desktop, String id) throws CaptureException {
    Matcher screen = SCREEN.matcher(id);
    if (screen.matches()) {
      return ScreenTarget.monitor(desktop, screen.group(1) == null ? 0 : number(screen, 1));
    }
    Matcher window = WINDOW.matcher(id);
    if (window.matches() && Long.decode(window.group(1)) <= Integer.MAX_VALUE) {
      return new WindowTarget(desktop, Integer.decode(window.group(1)));
    }
    Matcher r = REGION.matcher(id);
    if (r.matches()) {
      return ScreenTarget.region(
          desktop, new Rect(number(r, 1), number(r, 2), number(r, 3), number(r, 4)));
    }
    throw new CaptureException(
        "There is no source \"" + id + "\"; write screen, screen:N, window:ID or region:X,Y,W,H.");
  }

  private static SourceInfo info(String id, String title, Rect size) {
    return new SourceInfo(id, title, size.width(), size.height(), true);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
