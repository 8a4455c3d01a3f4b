package org.casement.platform.windows.capture;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinBase.FILETIME;
import com.sun.jna.platform.win32.WinNT;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.Window;
import org.casement.screens.FrameBuffer;
import org.casement.screens.FrameBuffer.Rows;
import org.casement.screens.windows.AppWindow;
import org.casement.screens.windows.Collage;
import org.casement.screens.windows.Director;
import org.casement.screens.windows.Scene;

/** Captures a window with its popups, or whichever window its program is at. */
final class WindowTarget implements Target {
  private final Window picked;
  private final String identity;
  private final ProgramScanner scanner;
  private final Director director;
  private final Collage collage = new Collage();
  private final Map<Long, WindowReader> readers = new HashMap<>();
  private Optional<Scene> scene = Optional.empty();

  WindowTarget(Window picked, boolean follows, CaptureListener listener) throws CaptureException {
    this.picked = picked;
    scanner = new ProgramScanner(picked, follows);
    director = new Director(picked.id(), follows, listener);
    identity = identityOf(picked);
    readers.put(picked.id(), new WindowReader(picked, false, false));
  }

  /** Handles are reused, above all after a restart, so this adds when the program was started. */
  static String identityOf(Window window) {
    int process = window.process();
    var started = new FILETIME();
    WinNT.HANDLE handle =
        Kernel32.INSTANCE.OpenProcess(WinNT.PROCESS_QUERY_LIMITED_INFORMATION, false, process);
    if (handle != null) {
      Kernel32.INSTANCE.GetProcessTimes(
          handle, started, new FILETIME(), new FILETIME(), new FILETIME());
      Kernel32.INSTANCE.CloseHandle(handle);
    }
    return "%x of %x since %x%08x"
        .formatted(window.id(), process, started.dwHighDateTime, started.dwLowDateTime);
  }

  @Override
  public String title() {
    return picked.title();
  }

  @Override
  public String identity() {
    return identity;
  }

  @Override
  public View locate() throws CaptureException {
    scene = director.arrange(scanner.scan(), Session.now());
    Place place = scene.map(Scene::place).orElse(new Place(picked.id(), Rect.EMPTY));
    for (long id : List.copyOf(readers.keySet())) {
      if (!place.shows(id)) {
        Optional.ofNullable(readers.remove(id)).ifPresent(WindowReader::close);
      }
    }
    return scene
        .map(it -> new View(place, it.area(), it::inPicture))
        .orElse(new View(place, Rect.EMPTY));
  }

  @Override
  public boolean read(FrameBuffer buffer) {
    Scene shown = scene.orElseThrow();
    Map<Long, Frame> frames = new LinkedHashMap<>();
    for (Scene.Part part : shown.parts()) {
      AppWindow window = part.window();
      boolean isPopup = !window.equals(shown.main());
      WindowReader reader =
          readers.computeIfAbsent(
              window.id(), id -> new WindowReader(new Window(id), true, isPopup));
      if (reader.read(window.bounds())) {
        frames.put(window.id(), reader.buffer.take());
      } else if (!isPopup) {
        return false;
      }
    }
    Frame frame = collage.compose(shown.with(frames::containsKey), List.copyOf(frames.values()));
    buffer.resize(frame.width(), frame.height());
    Rows rows = Rows.of(IntBuffer.wrap(frame.pixels()), frame.width());
    frame.damage().forEach(part -> buffer.update(rows, part));
    return true;
  }

  @Override
  public Optional<String> whyNoPicture() {
    return director.whyNoPicture();
  }

  @Override
  public void close() {
    readers.values().forEach(WindowReader::close);
  }
}
