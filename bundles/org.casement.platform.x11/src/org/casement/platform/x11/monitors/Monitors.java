package org.casement.platform.x11.monitors;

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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates and removes virtual monitors. Each is recorded in {@code second-screen.json} before it is
 * created, so that the next start can remove what a crash has left behind.
 */
@Component(service = Monitors.class, immediate = true)
public final class Monitors {
  private static final Logger LOG = LoggerFactory.getLogger(Monitors.class);

  record Monitor(String name, Rect area) {}

  private static final String FILE = "second-screen.json";

  /**
   * A monitor's name holds its process's id and start time, which together are unique, and a
   * counter.
   */
  private static final Pattern NAME = Pattern.compile(Layout.PREFIX + "(\\d{1,10})-(\\w+)-\\d+");

  private final Store store;
  private final Set<String> own = new HashSet<>();
  private int count;

  @Activate
  public Monitors(@Reference Store store) {
    this.store = store;
    recorded().stream().filter(Monitors::isOrphan).forEach(this::undo);
  }

  synchronized Monitor add(Size size) throws CaptureException {
    Layout layout = Xrandr.layout();
    Rect area = layout.placeFor(size);
    if (!layout.hasRoomFor(area)) {
      throw Xrandr.failure("the X server's screen cannot grow past " + layout.maxScreen());
    }
    String name =
        Layout.PREFIX
            + "%s-%s-%s"
                .formatted(
                    ProcessHandle.current().pid(), startOf(ProcessHandle.current()), ++count);
    CaptureException first = null;
    for (List<List<String>> plan : layout.plans(name, area)) {
      try {
        setRecorded(name, true);
        own.add(name);
        for (List<String> call : plan) {
          Xrandr.run(call);
        }
        Layout updated = Xrandr.layout();
        updated.unconfinePointer(name).ifPresent(Xrandr::attempt);
        return new Monitor(
            name,
            updated
                .areaOf(name)
                .orElseThrow(() -> Xrandr.failure("the desktop turned it off again")));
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

  /**
   * Removes a monitor. Its record stays if the display cannot be reached, as when Casement starts
   * without a desktop.
   */
  private void undo(String name) {
    try {
      Xrandr.layout().undo(name).forEach(Xrandr::attempt);
      setRecorded(name, false);
    } catch (CaptureException | IOException e) {
      LOG.debug("A virtual monitor stays until the next start", e);
    }
  }

  private void setRecorded(String name, boolean exists) throws IOException {
    Set<String> names = new TreeSet<>(recorded());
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

  private List<String> recorded() {
    try {
      return NAME.matcher(store.read(FILE).orElse("")).results().map(MatchResult::group).toList();
    } catch (IOException e) {
      LOG.warn(e.getMessage());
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
   * Returns the process's start time in clock ticks since boot. Unlike the time of day, every
   * process reads the same value.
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
