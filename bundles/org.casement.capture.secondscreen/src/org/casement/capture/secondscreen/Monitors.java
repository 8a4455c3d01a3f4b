package org.casement.capture.secondscreen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.tool.Store;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;

/**
 * Makes and removes virtual monitors. Each is noted in {@code second-screen.json} before it is
 * made, so that the next start can remove what a crash has left.
 */
@Component(service = Monitors.class, immediate = true)
public final class Monitors {
  record Monitor(String name, Rect area) {}

  private static final String FILE = "second-screen.json";

  /** A process's id and start, which together never come again, and a count. */
  private static final Pattern NAME = Pattern.compile(Layout.PREFIX + "(\\d{1,10})-(\\w+)-\\d+");

  private final Store store;
  private final Set<String> own = new HashSet<>();
  private int count;

  @Activate
  public Monitors(@Reference Store store) {
    this.store = store;
    noted().stream().filter(Monitors::isOrphan).forEach(this::undo);
  }

  synchronized Monitor add(Size size) throws CaptureException {
    Xrandr.requireX11();
    Layout layout = Xrandr.layout();
    Rect area = layout.placeFor(size);
    if (!layout.hasRoomFor(area)) {
      throw Xrandr.failure("the X server's screen cannot grow past " + layout.largest());
    }
    String name =
        Layout.PREFIX
            + "%s-%s-%s"
                .formatted(
                    ProcessHandle.current().pid(), startOf(ProcessHandle.current()), ++count);
    CaptureException first = null;
    for (List<List<String>> way : layout.ways(name, area)) {
      try {
        note(name, true);
        own.add(name);
        for (List<String> call : way) {
          Xrandr.run(call);
        }
        Layout made = Xrandr.layout();
        made.freePointer(name).ifPresent(Xrandr::attempt);
        return new Monitor(
            name,
            made.areaOf(name).orElseThrow(() -> Xrandr.failure("the desktop turned it off again")));
      } catch (CaptureException e) {
        first = first == null ? e : first;
        remove(name);
      } catch (IOException e) {
        throw new CaptureException(String.valueOf(e.getMessage()), e);
      }
    }
    throw Objects.requireNonNull(first);
  }

  synchronized void remove(String name) {
    if (own.remove(name)) {
      undo(name);
    }
  }

  @Deactivate
  synchronized void removeAll() {
    List.copyOf(own).forEach(this::remove);
  }

  /** The note stays if the display cannot be reached, as from a start with no desktop. */
  private void undo(String name) {
    try {
      Xrandr.layout().undo(name).forEach(Xrandr::attempt);
      note(name, false);
    } catch (CaptureException | IOException e) {
      LoggerFactory.getLogger(Monitors.class)
          .debug("A virtual monitor stays until the next start", e);
    }
  }

  private void note(String name, boolean exists) throws IOException {
    Set<String> names = new TreeSet<>(noted());
    if (exists) {
      names.add(name);
    } else {
      names.remove(name);
    }
    if (names.isEmpty()) {
      store.delete(FILE);
    } else {
      store.write(FILE, "{\"monitors\": [\"" + String.join("\", \"", names) + "\"]}");
    }
  }

  private List<String> noted() {
    try {
      return NAME.matcher(store.read(FILE).orElse("")).results().map(MatchResult::group).toList();
    } catch (IOException e) {
      LoggerFactory.getLogger(Monitors.class).warn(e.getMessage());
      return List.of();
    }
  }

  private static boolean isOrphan(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches()
        && ProcessHandle.of(Long.parseLong(parts.group(1)))
            .filter(owner -> startOf(owner).equals(parts.group(2)))
            .isEmpty();
  }

  /**
   * In clock ticks since the boot, which unlike the time of day no two processes read differently.
   */
  private static String startOf(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/stat"))
          .replaceFirst(".*\\) ", "")
          .split(" ", 0)[19];
    } catch (IOException e) {
      return "0";
    }
  }
}
