package org.casement.platform.x11.monitors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.casement.capture.Rect;

/**
 * The display's layout as {@code xrandr} reports it. It also builds the {@code xrandr} arguments
 * that add and remove a virtual monitor.
 *
 * @param monitors by name: those declared with {@code --setmonitor}, and those of active outputs
 */
record Layout(Size screen, Size maxScreen, List<Output> outputs, Map<String, Rect> monitors) {
  /** A video output. {@code area} is empty while the output is off. */
  record Output(String name, boolean connected, Rect area, String panning, List<String> modes) {
    String geometry() {
      return "%sx%s+%s+%s".formatted(area.width(), area.height(), area.x(), area.y());
    }
  }

  /** The prefix of the names of the monitors and modes that Casement creates. */
  static final String PREFIX = "casement-";

  private static final Pattern SCREEN =
      Pattern.compile("current (\\d+) x (\\d+), maximum (\\d+) x (\\d+)");
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(\\S+) (connected|disconnected|unknown connection)(?: primary)?(?: (\\d+)x(\\d+)\\+(-?\\d+)\\+(-?\\d+))?(?:.* panning (\\S+))?.*");
  private static final Pattern MODE = Pattern.compile(" {3}(\\S+) .*");
  private static final Pattern MONITOR =
      Pattern.compile(" *\\d+: [+*]*(\\S+) (\\d+)/\\d+x(\\d+)/\\d+\\+(-?\\d+)\\+(-?\\d+).*");

  /** Parses the output of {@code xrandr --current} and {@code xrandr --listactivemonitors}. */
  static Optional<Layout> parse(String text) {
    List<Output> outputs = new ArrayList<>();
    Map<String, Rect> monitors = new LinkedHashMap<>();
    for (String line : text.lines().toList()) {
      Matcher output = OUTPUT.matcher(line);
      Matcher mode = MODE.matcher(line);
      Matcher monitor = MONITOR.matcher(line);
      if (output.matches()) {
        outputs.add(
            new Output(
                output.group(1),
                output.group(2).equals("connected"),
                output.group(3) == null ? Rect.EMPTY : rect(output, 3),
                Objects.requireNonNullElse(output.group(7), ""),
                new ArrayList<>()));
      } else if (monitor.matches()) {
        monitors.put(monitor.group(1), rect(monitor, 2));
      } else if (mode.matches() && !outputs.isEmpty()) {
        outputs.get(outputs.size() - 1).modes.add(mode.group(1));
      }
    }
    Matcher screen = SCREEN.matcher(text);
    return screen.find()
        ? Optional.of(new Layout(size(screen, 1), size(screen, 3), outputs, monitors))
        : Optional.empty();
  }

  /**
   * Returns the area for a new monitor: to the right of the others, and level with the top of its
   * neighbour, so that the pointer can cross.
   */
  Rect placeFor(Size size) {
    Rect last =
        monitors.values().stream()
            .max(Comparator.comparingInt(Rect::right))
            .orElse(new Rect(0, 0, screen.width(), screen.height()));
    return new Rect(last.right(), last.y(), size.width(), size.height());
  }

  boolean hasRoomFor(Rect area) {
    return area.right() <= maxScreen.width() && area.bottom() <= maxScreen.height();
  }

  /**
   * Returns the alternative plans for creating a monitor, best first. Each is a list of {@code
   * xrandr} calls.
   */
  List<List<List<String>>> plans(String name, Rect area) {
    Stream<List<List<String>>> spare =
        outputs.stream()
            .filter(output -> output.area.isEmpty() && (!output.connected || isVirtual(output)))
            // An output with one of our modes belongs to another guest even while it is off, and
            // that guest would see this monitor.
            .filter(output -> output.modes.stream().noneMatch(mode -> mode.startsWith(PREFIX)))
            .sorted(Comparator.comparing(output -> !isVirtual(output)))
            .limit(2)
            .map(
                output ->
                    List.of(
                        arguments("--newmode", name, timings(area)),
                        arguments("--addmode", output.name, name),
                        arguments(
                            "--output",
                            output.name,
                            "--mode",
                            name,
                            "--pos",
                            area.x() + "x" + area.y())));
    var grown =
        new Size(Math.max(screen.width(), area.right()), Math.max(screen.height(), area.bottom()));
    // The monitor is declared before the screen grows, because window managers look for monitors
    // when the size changes.
    String geometry =
        "%s/%sx%s/%s+%s+%s"
            .formatted(
                area.width(),
                area.width() * 254 / 960,
                area.height(),
                area.height() * 254 / 960,
                area.x(),
                area.y());
    return Stream.concat(
            spare,
            Stream.of(
                List.of(
                    arguments("--setmonitor", name, geometry, "none"), arguments("--fb", grown))))
        .toList();
  }

  /**
   * Returns the call, if one is needed, that lets the pointer reach a declared monitor. The X
   * server confines the pointer to the outputs unless one of them pans, so the call makes one pan
   * within its own area, where it never moves.
   */
  Optional<List<String>> unconfinePointer(String name) {
    boolean needed =
        monitors.containsKey(name) && outputs.stream().allMatch(output -> output.panning.isEmpty());
    return outputs.stream()
        .filter(output -> needed && !output.area.isEmpty())
        .findFirst()
        .map(
            output ->
                arguments(
                    "--fb",
                    screen,
                    "--output",
                    output.name,
                    "--panning",
                    output.geometry() + "/" + screen + "+0+0"));
  }

  Optional<Rect> areaOf(String name) {
    return outputs.stream()
        .filter(output -> output.modes.contains(name) && !output.area.isEmpty())
        .map(Output::area)
        .findFirst()
        .or(() -> Optional.ofNullable(monitors.get(name)));
  }

  /**
   * Returns the calls that remove whatever exists of this monitor, and leave the user's own set-up
   * alone.
   */
  List<List<String>> undo(String name) {
    List<List<String>> calls = new ArrayList<>();
    for (Output output : outputs) {
      if (output.modes.contains(name)) {
        calls.add(arguments("--output", output.name, "--off"));
        calls.add(arguments("--delmode", output.name, name));
      }
    }
    if (monitors.containsKey(name)) {
      Rect remaining =
          Stream.concat(
                  monitors.entrySet().stream()
                      .filter(each -> !each.getKey().equals(name))
                      .map(Map.Entry::getValue),
                  outputs.stream().map(Output::area))
              .reduce(Rect.EMPTY, Rect::span);
      calls.add(arguments("--delmonitor", name));
      if (monitors.keySet().stream()
          .noneMatch(other -> !other.equals(name) && other.startsWith(PREFIX))) {
        outputs.stream()
            .filter(output -> output.panning.equals(output.geometry()))
            .forEach(
                output ->
                    calls.add(
                        arguments("--fb", screen, "--output", output.name, "--panning", "0x0")));
      }
      calls.add(arguments("--fb", new Size(remaining.right(), remaining.bottom())));
    }
    calls.add(arguments("--rmmode", name));
    return calls;
  }

  private static boolean isVirtual(Output output) {
    return output.name.matches("(?i)(virtual|dummy).*");
  }

  /**
   * Returns a modeline for 60 Hz with reduced blanking. No screen gets the signal, but drivers
   * check it.
   */
  private static String timings(Rect area) {
    int width = area.width();
    int height = area.height();
    return String.format(
        Locale.ROOT,
        "%.2f %d %d %d %d %d %d %d %d +hsync -vsync",
        (width + 160) * (height + 35) * 60 / 1e6,
        width,
        width + 48,
        width + 80,
        width + 160,
        height,
        height + 3,
        height + 9,
        height + 35);
  }

  private static List<String> arguments(Object... parts) {
    return Stream.of(parts).flatMap(part -> Stream.of(part.toString().split(" ", 0))).toList();
  }

  private static Size size(Matcher found, int group) {
    return new Size(Integer.parseInt(found.group(group)), Integer.parseInt(found.group(group + 1)));
  }

  private static Rect rect(Matcher found, int group) {
    Size size = size(found, group);
    return new Rect(
        Integer.parseInt(found.group(group + 2)),
        Integer.parseInt(found.group(group + 3)),
        size.width(),
        size.height());
  }
}
