package org.casement.capture.x11;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.osgi.service.component.annotations.Component;

/** Screens, windows and regions of an X11 display. */
@Component(property = "service.ranking:Integer=10")
public final class X11Provider implements CaptureProvider {
  private static final Pattern SCREEN = Pattern.compile("screen(?::(\\d{1,3}))?");
  private static final Pattern WINDOW =
      Pattern.compile("window:(0x\\p{XDigit}{1,8}|[1-9]\\d{0,9})");
  private static final Pattern REGION =
      Pattern.compile("region:(\\d{1,5}),(\\d{1,5}),([1-9]\\d{0,4}),([1-9]\\d{0,4})");

  private final Map<String, String> environment;

  public X11Provider() {
    this(System.getenv());
  }

  X11Provider(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "region");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    try (XConnection x = connect()) {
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
      throw missingLibrary(e);
    }
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    List<XConnection> unowned = new ArrayList<>();
    try {
      unowned.add(connect());
      unowned.add(connect());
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
      throw missingLibrary(e);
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

  private XConnection connect() throws CaptureException {
    if (environment.getOrDefault("XDG_SESSION_TYPE", "").equals("wayland")
        || !environment.getOrDefault("WAYLAND_DISPLAY", "").isEmpty()) {
      throw underWayland();
    }
    String display = environment.getOrDefault("DISPLAY", "");
    if (display.isEmpty()) {
      throw new CaptureException(
          "There is no display to capture; run Casement in a desktop session, or set DISPLAY.");
    }
    var x = new XConnection(display);
    if (x.extension("XWAYLAND").isPresent()) {
      x.close();
      throw underWayland();
    }
    return x;
  }

  /** There the X server's screen is black, whatever the user sees. */
  private static CaptureException underWayland() {
    return new CaptureException(
        "Under Wayland, X11 capture cannot see the screen and the desktop portal gave no picture;"
            + " install PipeWire and xdg-desktop-portal, or log in to an X11 session.");
  }

  private static CaptureException missingLibrary(LinkageError error) {
    Matcher name = Pattern.compile("lib[\\w-]+\\.so\\.\\d").matcher(error + " " + error.getCause());
    return new CaptureException(
        "X11 capture needs %s; install the package that provides it."
            .formatted(name.find() ? "the system library " + name.group() : "libxcb and JNA"),
        error);
  }

  private static SourceInfo info(String id, String title, Rect size) {
    return new SourceInfo(id, title, size.width(), size.height(), true);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
