package org.casement.capture.secondscreen;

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
 * What {@code xrandr} reports, and its arguments for adding and removing a virtual monitor.
 *
 * @param monitors by name, those that are declared and those of outputs
 */
record Layout(Size screen, Size largest, List<Output> outputs, Map<String, Rect> monitors) {
  /** {@code area} is empty while it is off. */
  record Output(String name, boolean connected, Rect area, String panning, List<String> modes) {
    String geometry() {
      return "%sx%s+%s+%s".formatted(area.width(), area.height(), area.x(), area.y());
    }
  }

  /** Of the names of our monitors. */
  static final String PREFIX = "casement-";

  private static final Pattern SCREEN =
      Pattern.compile("current (\\d+) x (\\d+), maximum (\\d+) x (\\d+)");
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(\\S+) (connected|disconnected|unknown connection)(?: primary)?(?: (\\d+)x(\\d+)\\+(-?\\d+)\\+(-?\\d+))?(?:.* panning (\\S+))?.*");
  private static final Pattern MODE = Pattern.compile(" {3}(\\S+) .*");
  private static final Pattern MONITOR =
      Pattern.compile(" *\\d+: [+*]*(\\S+) (\\d+)/\\d+x(\\d+)/\\d+\\+(-?\\d+)\\+(-?\\d+).*");

  /** From the output of {@code --current} and {@code --listactivemonitors}. */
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
   * To the right of everything, and level with the top of the monitor there, so that the pointer
   * can cross.
   */
  Rect placeFor(Size size) {
    Rect last =
        monitors.values().stream()
            .max(Comparator.comparingInt(Rect::right))
            .orElse(new Rect(0, 0, screen.width(), screen.height()));
    return new Rect(last.right(), last.y(), size.width(), size.height());
  }

  boolean hasRoomFor(Rect area) {
    return area.right() <= largest.width() && area.bottom() <= largest.height();
  }

  /** The ways to make a monitor, best first, each as a list of calls. */
  List<List<List<String>>> ways(String name, Rect area) {
    Stream<List<List<String>>> spare =
        outputs.stream()
            .filter(output -> output.area.isEmpty() && (!output.connected || isVirtual(output)))
            // One that the user has turned off is still another guest's, who would see this one.
            .filter(output -> output.modes.stream().noneMatch(mode -> mode.startsWith(PREFIX)))
            .sorted(Comparator.comparing(output -> !isVirtual(output)))
            .limit(2)
            .map(
                output ->
                    List.of(
                        words("--newmode", name, timings(area)),
                        words("--addmode", output.name, name),
                        words(
                            "--output",
                            output.name,
                            "--mode",
                            name,
                            "--pos",
                            area.x() + "x" + area.y())));
    var grown =
        new Size(Math.max(screen.width(), area.right()), Math.max(screen.height(), area.bottom()));
    // The monitor comes first, because window managers look for monitors when the size changes.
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
            Stream.of(List.of(words("--setmonitor", name, geometry, "none"), words("--fb", grown))))
        .toList();
  }

  /**
   * The X server keeps the pointer on the outputs, and so off a declared monitor, unless one of
   * them pans. This call makes one pan within its own area, where it never moves.
   */
  Optional<List<String>> freePointer(String name) {
    boolean needed =
        monitors.containsKey(name) && outputs.stream().allMatch(output -> output.panning.isEmpty());
    return outputs.stream()
        .filter(output -> needed && !output.area.isEmpty())
        .findFirst()
        .map(
            output ->
                words(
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

  /** The calls that take away whatever there is of this monitor, and nothing of the user's. */
  List<List<String>> undo(String name) {
    List<List<String>> calls = new ArrayList<>();
    for (Output output : outputs) {
      if (output.modes.contains(name)) {
        calls.add(words("--output", output.name, "--off"));
        calls.add(words("--delmode", output.name, name));
      }
    }
    if (monitors.containsKey(name)) {
      Rect rest =
          Stream.concat(
                  monitors.entrySet().stream()
                      .filter(each -> !each.getKey().equals(name))
                      .map(Map.Entry::getValue),
                  outputs.stream().map(Output::area))
              .reduce(Rect.EMPTY, Rect::span);
      calls.add(words("--delmonitor", name));
      if (monitors.keySet().stream()
          .noneMatch(other -> !other.equals(name) && other.startsWith(PREFIX))) {
        outputs.stream()
            .filter(output -> output.panning.equals(output.geometry()))
            .forEach(
                output ->
                    calls.add(words("--fb", screen, "--output", output.name, "--panning", "0x0")));
      }
      calls.add(words("--fb", new Size(rest.right(), rest.bottom())));
    }
    calls.add(words("--rmmode", name));
    return calls;
  }

  private static boolean isVirtual(Output output) {
    return output.name.matches("(?i)(virtual|dummy).*");
  }

  /** 60 Hz with reduced blanking. No screen gets the signal, but drivers check it. */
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

  private static List<String> words(Object... parts) {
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
