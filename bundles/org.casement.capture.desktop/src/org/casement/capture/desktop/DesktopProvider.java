package org.casement.capture.desktop;

import com.sun.jna.Platform;
import dev.onvoid.webrtc.media.video.desktop.DesktopCapturer;
import dev.onvoid.webrtc.media.video.desktop.DesktopSource;
import dev.onvoid.webrtc.media.video.desktop.ScreenCapturer;
import dev.onvoid.webrtc.media.video.desktop.WindowCapturer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Provides screens, windows and regions through WebRTC's own capturers. Their frames are I420, with
 * half the colour resolution, so these sources are not exact.
 */
@Component
public final class DesktopProvider implements CaptureProvider {
  /** A source, with both Casement's description of it and WebRTC's. */
  private record Listed(
      SourceInfo info, DesktopSource source, Supplier<DesktopCapturer> newCapturer) {}

  private final ScreenPermission permission = new ScreenPermission(new CoreGraphicsAccess());

  private volatile @Nullable CaptureProvider portal;

  @Reference(
      target = "(casement.desktop=wayland)",
      cardinality = ReferenceCardinality.OPTIONAL,
      policy = ReferencePolicy.DYNAMIC)
  void setPortal(CaptureProvider provider) {
    portal = provider;
  }

  void unsetPortal(CaptureProvider provider) {
    portal = null;
  }

  @Override
  public Set<String> schemes() {
    return Set.of("screen", "window", "region");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    return list(true).stream().map(Listed::info).toList();
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    // Listing goes on without the permission, so that the user has a source to pick and is told.
    if (Platform.isMac()) {
      permission.require();
    }
    if (SourceInfo.schemeOf(sourceId).equals("region")) {
      Rect area = CroppedCapture.areaOf(sourceId);
      // On macOS, the first screen is the one with the menu bar, where coordinates start.
      CroppedCapture.requireKnownOrigin(list(false).size(), Platform.isMac());
      return new CroppedCapture(sourceId, area, open("screen", listener));
    }
    String id = sourceId.equals("screen") ? "screen:0" : sourceId;
    // An id that WebRTC does not know gives no frames and no error.
    for (Listed listed : list(id.startsWith("window"))) {
      if (listed.info.id().equals(id)) {
        return PolledCapture.start(
            listed.info, listed.source, listed.newCapturer, listener, opensSilently());
      }
    }
    throw new CaptureException(
        "There is no source \"" + sourceId + "\"; \"casement sources\" lists those there are.");
  }

  /** Wayland's portal asks the user each time. */
  @Override
  public boolean opensSilently() {
    return System.getenv().getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  private List<Listed> list(boolean withWindows) throws CaptureException {
    requireConsistentWaylandVariables();
    CaptureProvider wayland = portal;
    if (wayland != null && !opensSilently()) {
      // Without a portal, WebRTC still lists a screen, and then never gives a frame.
      wayland.sources();
    }
    loadLibrary();
    if (Platform.isLinux() && opensSilently()) {
      XlibErrors.ignore();
      XlibScreen.refusePalette();
    }
    List<Listed> listed = new ArrayList<>();
    List<DesktopSource> screens = sourcesOf(ScreenCapturer::new);
    if (screens.isEmpty()) {
      throw new CaptureException(
          "No screen can be captured; run Casement in a desktop session, and allow it to record"
              + " the screen.");
    }
    for (int i = 0; i < screens.size(); i++) {
      String title = screens.size() == 1 ? "Entire screen" : "Screen " + (i + 1);
      DesktopSource screen = screens.get(i);
      // X11 gives the output's name as the title, and the other platforms number their outputs.
      String output =
          screen.title == null || screen.title.isEmpty() ? "#" + screen.id : screen.title;
      // The portal gives a new id each time, and lets the user choose again.
      String identity = opensSilently() ? output : "portal";
      listed.add(new Listed(info("screen:" + i, title, identity), screen, ScreenCapturer::new));
    }
    for (DesktopSource window :
        withWindows ? sourcesOf(WindowCapturer::new) : List.<DesktopSource>of()) {
      // Under Wayland there is one entry with no title, which stands for the portal's choice.
      String title = window.title == null || window.title.isEmpty() ? "Window" : window.title;
      // WebRTC knows a window only by an id that is reused, so it has no identity.
      listed.add(new Listed(info("window:" + window.id, title, ""), window, WindowCapturer::new));
    }
    return listed;
  }

  private static SourceInfo info(String id, String title, String identity) {
    return new SourceInfo(id, title, 0, 0, false, identity);
  }

  private static List<DesktopSource> sourcesOf(Supplier<DesktopCapturer> newCapturer) {
    DesktopCapturer capturer = newCapturer.get();
    try {
      return capturer.getDesktopSources();
    } catch (Error e) {
      // A plain Error is how webrtc-java says that there is nothing to capture from.
      return List.of();
    } finally {
      capturer.dispose();
    }
  }

  /** Unless both variables say Wayland, WebRTC captures through X11, and gets black. */
  private void requireConsistentWaylandVariables() throws CaptureException {
    if ("wayland".equals(System.getenv("XDG_SESSION_TYPE")) == opensSilently()) {
      throw new CaptureException(
          "Under Wayland, both XDG_SESSION_TYPE=wayland and WAYLAND_DISPLAY must be set.");
    }
  }

  /**
   * Loads the native library, which the capturers do not do themselves. Its loader has no lock, so
   * every bundle loads it through this one class, which the JVM initialises once.
   */
  static void loadLibrary() throws CaptureException {
    try {
      Class.forName("dev.onvoid.webrtc.media.audio.AudioDeviceModuleBase");
    } catch (ClassNotFoundException | LinkageError e) {
      throw new CaptureException(
          "WebRTC's native library could not be loaded; check that this download is for this kind"
              + " of computer.",
          e);
    }
  }
}
