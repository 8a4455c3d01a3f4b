package org.casement.masks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowLayout.TopLevel;

/** Finds every part of the screen that has shown a hidden window while a frame was grabbed. */
final class WindowTracker {
  /** A rectangle large enough to cover any window, with its frame. */
  static final Rect WHOLE = new Rect(-(1 << 16), -(1 << 16), 1 << 18, 1 << 18);

  final WindowLayout layout;

  /** Parts of top-level windows. */
  private Set<Place> previous = Set.of();

  WindowTracker(WindowLayout layout) {
    this.layout = layout;
  }

  /**
   * Goes through the changes since the last call, and returns the parts of the screen that show the
   * hidden windows now.
   *
   * @param whole windows to hide entirely, with their frames and their programs' menus
   * @param parts parts of windows to hide
   * @param onEachStep receives the parts of the screen that showed them, before the first change
   *     and after each
   */
  List<Rect> track(Set<Long> whole, List<Place> parts, Consumer<List<Rect>> onEachStep)
      throws CaptureException {
    Set<Place> current = new HashSet<>();
    whole.forEach(
        window -> topLevelOf(window).ifPresent(top -> current.add(new Place(top, WHOLE))));
    parts.forEach(part -> inTopLevel(part).ifPresent(current::add));
    // The frame of a window that has just closed cannot be looked up, so include the previous
    // call's.
    Set<Place> tracked = new HashSet<>(current);
    tracked.addAll(previous);
    previous = current;
    Set<Long> programs = whole.stream().map(layout::programOf).collect(Collectors.toSet());
    List<TopLevel> latest = new ArrayList<>();
    layout.replay(
        stack -> {
          latest.clear();
          latest.addAll(stack);
          onEachStep.accept(visible(stack, tracked, programs));
        });
    return visible(latest, current, programs);
  }

  private List<Rect> visible(List<TopLevel> stack, Set<Place> tracked, Set<Long> programs) {
    Stream<Place> menus =
        programs.isEmpty()
            ? Stream.empty()
            : stack.stream()
                .filter(
                    window -> window.popup() && programs.contains(layout.programOf(window.id())))
                .map(window -> new Place(window.id(), WHOLE));
    return Stream.concat(tracked.stream(), menus)
        .flatMap(part -> Visibility.of(part, stack, layout::opaqueParts).stream())
        .toList();
  }

  private Optional<Long> topLevelOf(long window) {
    return layout.ancestry(window).stream().reduce((inner, outer) -> outer);
  }

  /** Converts a part of a window into the coordinates of its top-level window. */
  private Optional<Place> inTopLevel(Place part) {
    return topLevelOf(part.window())
        .flatMap(
            top ->
                layout
                    .areaIn(top, part.window())
                    .map(
                        inside ->
                            new Place(
                                top,
                                part.area().shifted(inside.x(), inside.y()).intersection(inside))));
  }
}
