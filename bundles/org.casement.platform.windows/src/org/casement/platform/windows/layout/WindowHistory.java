package org.casement.platform.windows.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;

/**
 * Turns snapshots into all that the screen may have shown. Windows says that a window has moved,
 * but not where to, so a position can be gone before it is read. Between two snapshots a window
 * therefore counts as anywhere near its way, or as anywhere at all if it has been lost sight of.
 * Times are in milliseconds.
 */
final class WindowHistory {
  /** What is known about a window's latest movement. */
  private static final class Motion {
    long movedAt = LONG_AGO;
    long reportedAt = LONG_AGO;
    int step;

    /** How many moves were seen whose events are yet to come. */
    int unreported;
  }

  /** A window counts as moving for this long after its last step. */
  static final long MOVING_MILLIS = 500;

  /** A moving window that goes unseen for longer may be anywhere. */
  static final long BLIND_MILLIS = 100;

  /** How far a window may have strayed from the box between two of its positions. */
  static final int MAX_MARGIN = 128;

  static final int MAX_STATES = 512;

  private static final long LONG_AGO = Long.MIN_VALUE / 2;
  private static final Rect IN_PLACE = new Rect(0, 0, 1, 1);

  private final List<List<TopLevel>> states = new ArrayList<>();
  private final Map<Long, Motion> motions = new HashMap<>();
  private final Map<Long, TopLevel> lastShown = new HashMap<>();
  private final Set<Long> lost = new HashSet<>();
  private Snapshot last;
  private long lastAt;

  WindowHistory(Snapshot first, long now) {
    last = first;
    lastAt = now;
    remember(first);
    states.add(present());
  }

  void add(Snapshot next, long now) {
    Map<Long, TopLevel> uncertain = new HashMap<>();
    Map<Long, TopLevel> anywhere = new LinkedHashMap<>();
    Map<Long, TopLevel> either = new LinkedHashMap<>();
    List.of(last, next).forEach(each -> each.showing().forEach(w -> either.put(w.id(), w)));
    for (TopLevel window : either.values()) {
      long id = window.id();
      Optional<TopLevel> from = last.find(id);
      Optional<TopLevel> to = next.find(id);
      boolean blind = isMoving(id, lastAt) && now - lastAt > BLIND_MILLIS;
      // The shell animates a window on its way to and from the taskbar or another desktop.
      if (blind || lost.contains(id) || last.stowed().contains(id) != next.stowed().contains(id)) {
        anywhere.put(id, anywhere(window, next.screen()));
      }
      if (from.isEmpty() || to.isEmpty()) {
        uncertain.put(id, drifting(window, IN_PLACE));
      } else if (!from.get().bounds().equals(to.get().bounds())) {
        uncertain.put(id, swept(from.get(), to.get(), now));
      }
    }
    if (!uncertain.isEmpty() || !anywhere.isEmpty()) {
      for (Snapshot order : List.of(last, next)) {
        Stream<TopLevel> stack =
            order.showing().stream()
                .filter(w -> !anywhere.containsKey(w.id()))
                .map(w -> uncertain.getOrDefault(w.id(), w));
        append(Stream.concat(stack, anywhere.values().stream()).toList());
      }
    }
    lost.clear();
    last = next;
    lastAt = now;
    remember(next);
    append(present());
  }

  /**
   * Notes Windows' event for a move, after any snapshot that it has prompted. Events in a burst
   * that outnumber the moves seen mean that a position was missed.
   *
   * @param dragged whether the user's hand moves the window, which then cannot jump
   */
  void reportMove(long id, boolean dragged, long eventTime) {
    Motion motion = motions.computeIfAbsent(id, any -> new Motion());
    if (motion.unreported > 0) {
      motion.unreported--;
    } else if (!dragged && eventTime - motion.reportedAt <= BLIND_MILLIS) {
      lost.add(id);
    }
    motion.reportedAt = eventTime;
  }

  /** Returns whether snapshots should follow each other closely. */
  boolean isAnyMoving(long now) {
    return motions.keySet().stream().anyMatch(id -> isMoving(id, now));
  }

  Snapshot last() {
    return last;
  }

  /** See {@link org.casement.platform.WindowLayout#replay}. */
  List<List<TopLevel>> take() {
    List<List<TopLevel>> taken = List.copyOf(states);
    states.clear();
    states.add(present());
    return taken;
  }

  private List<TopLevel> present() {
    if (!last.miniatures()) {
      return last.showing();
    }
    return lastShown.values().stream().map(window -> anywhere(window, last.screen())).toList();
  }

  private void remember(Snapshot snapshot) {
    lastShown.keySet().retainAll(snapshot.stowed());
    snapshot.showing().forEach(window -> lastShown.put(window.id(), window));
    // One that was stowed all along has a miniature too, but no known size.
    Rect screen = snapshot.screen();
    snapshot
        .stowed()
        .forEach(id -> lastShown.putIfAbsent(id, new TopLevel(id, screen, screen, false)));
    motions.keySet().retainAll(lastShown.keySet());
  }

  private boolean isMoving(long id, long now) {
    Motion motion = motions.get(id);
    return motion != null && now - motion.movedAt <= MOVING_MILLIS;
  }

  private TopLevel swept(TopLevel from, TopLevel to, long now) {
    int dx = from.bounds().x() - to.bounds().x();
    int dy = from.bounds().y() - to.bounds().y();
    int step = Math.max(Math.abs(dx), Math.abs(dy));
    Motion motion = motions.computeIfAbsent(to.id(), any -> new Motion());
    int margin = Math.min(MAX_MARGIN, Math.max(step, isMoving(to.id(), now) ? motion.step : 0));
    motion.step = step;
    motion.movedAt = now;
    // Without a limit, moves that Windows never reports would excuse any number of missed ones.
    motion.unreported = Math.min(2, motion.unreported + 1);
    return new TopLevel(
        to.id(),
        to.bounds().span(from.bounds().shifted(-dx, -dy)),
        to.area(),
        to.popup(),
        Rect.between(
            Math.min(0, dx) - margin,
            Math.min(0, dy) - margin,
            Math.max(0, dx) + margin + 1,
            Math.max(0, dy) + margin + 1));
  }

  /** While nobody takes the states, as in a pause, they shrink to one that covers them all. */
  private void append(List<TopLevel> state) {
    if (states.size() >= MAX_STATES) {
      Map<Long, TopLevel> all = new LinkedHashMap<>();
      List<List<TopLevel>> dropped = states.subList(1, states.size());
      dropped.forEach(each -> each.forEach(w -> all.put(w.id(), anywhere(w, last.screen()))));
      dropped.clear();
      states.add(List.copyOf(all.values()));
    }
    if (!state.equals(states.get(states.size() - 1))) {
      states.add(state);
    }
  }

  private static TopLevel anywhere(TopLevel window, Rect screen) {
    Rect bounds = window.bounds();
    return drifting(
        window,
        Rect.between(
            screen.x() - bounds.right(),
            screen.y() - bounds.bottom(),
            screen.right() - bounds.x(),
            screen.bottom() - bounds.y()));
  }

  private static TopLevel drifting(TopLevel window, Rect drift) {
    return new TopLevel(window.id(), window.bounds(), window.area(), window.popup(), drift);
  }
}
