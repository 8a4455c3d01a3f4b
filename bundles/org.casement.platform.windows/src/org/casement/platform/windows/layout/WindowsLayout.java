package org.casement.platform.windows.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.jspecify.annotations.Nullable;

/** The windows and monitors of Windows. A window's area is its client area. */
final class WindowsLayout implements WindowLayout {
  private static final int NO_REGION = 0;

  private @Nullable WindowRecorder recorder;
  private Map<Long, Long> recordedPrograms = Map.of();

  @Override
  public List<Monitor> monitors() {
    return Dpi.physical(
        () -> {
          Rect screen = Monitors.virtualScreen();
          return Monitors.list().stream()
              .map(it -> new Monitor(it.identity(), it.area().shifted(-screen.x(), -screen.y())))
              .toList();
        });
  }

  @Override
  public Optional<Rect> areaIn(long other, long window) {
    return Dpi.physical(
        () -> {
          Optional<Rect> area = onDesktop(window);
          // One look, so that a window that is moving still starts at its own corner.
          Optional<Rect> origin = other == window ? area : onDesktop(other);
          return origin.flatMap(corner -> area.map(it -> it.shifted(-corner.x(), -corner.y())));
        });
  }

  @Override
  public boolean isShowing(long window) {
    return new Window(window).isShowing();
  }

  @Override
  public List<Long> ancestry(long window) {
    return new Window(window).ancestry();
  }

  @Override
  public long programOf(long window) {
    Long recorded = recordedPrograms.get(window);
    return recorded != null ? recorded : WindowRecorder.programOf(new Window(window));
  }

  @Override
  public List<Rect> opaqueParts(long topLevel) {
    var window = new Window(topLevel);
    // A window that asks to be left out of captures lets them see what is below it.
    int[] affinity = {0};
    User.DLL.GetWindowDisplayAffinity(window.handle(), affinity);
    if (affinity[0] != 0
        || User.DLL.GetWindowRgnBox(window.handle(), new int[4]) != NO_REGION
        || !window.isShowing()) {
      return List.of();
    }
    return Dpi.physical(window::info).map(WindowStyles::opaqueParts).orElse(List.of());
  }

  /** Recording starts with the first call, because only masks need it. */
  @Override
  public void replay(Consumer<List<TopLevel>> eachState) throws CaptureException {
    WindowRecorder.Recording recording;
    try {
      if (recorder == null) {
        recorder = new WindowRecorder();
      }
      recording = recorder.take();
    } catch (CompletionException e) {
      throw new CaptureException(
          "Windows does not say where its windows are, so nothing can be hidden; pick the source again.",
          e);
    }
    recordedPrograms = recording.programs();
    recording.states().forEach(eachState);
  }

  @Override
  public void close() {
    if (recorder != null) {
      recorder.close();
    }
  }

  private static Optional<Rect> onDesktop(long window) {
    return window == Place.SCREEN
        ? Optional.of(Monitors.virtualScreen())
        : new Window(window).info().map(Window.Info::client);
  }
}
