package org.casement.screens.windows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Chooses which of a program's main windows guests see: its slide show, or else the one that the
 * presenter has turned to. A window that may hold speaker notes is withheld for as long as it
 * exists, so that it does not take over when the slides close first.
 */
final class Follower {
  /**
   * How long new windows are watched before one is shown. Slides and their notes open one after the
   * other, and get their titles and sizes after they have appeared.
   */
  static final long SETTLE_MILLIS = 750;

  private static final long FROM_THE_START = Long.MIN_VALUE;

  private final long picked;

  /** The windows that guests have seen, the latest first. */
  private final List<Long> shown = new ArrayList<>();

  private final Set<Long> withheld = new HashSet<>();
  private final Map<Long, Long> openedAt = new HashMap<>();
  private final Map<Long, Long> fullScreenAt = new HashMap<>();
  private long changedAt;
  private long followedFocus = AppWindow.NONE;
  private boolean started;

  Follower(long picked) {
    this.picked = picked;
  }

  Optional<AppWindow> choose(Program program, long now) {
    observe(program, now);
    withholdNotes(program);
    Optional<AppWindow> choice;
    if (started) {
      choice = slideShow(program, now).or(() -> turnedTo(program, now));
    } else {
      followedFocus = program.active().map(AppWindow::id).orElse(AppWindow.NONE);
      choice = candidates(program).stream().filter(window -> window.id() == picked).findFirst();
    }
    started = true;
    choice.ifPresent(
        window -> {
          shown.remove(Long.valueOf(window.id()));
          shown.add(0, window.id());
        });
    return choice;
  }

  /** Returns how soon the choice may change although no window does, or 0 if it will not. */
  long settlingMillis(long now) {
    return Math.max(0, changedAt + SETTLE_MILLIS - now);
  }

  /** Returns whether the presenter sees a window that guests cannot follow to. */
  boolean withholds(Program program) {
    return program.mainWindows().stream().anyMatch(it -> it.showing() && !isAllowed(it));
  }

  private void observe(Program program, long now) {
    Set<Long> ids = program.mainWindows().stream().map(AppWindow::id).collect(Collectors.toSet());
    // A closing console must have time to follow its slides.
    boolean changed = openedAt.keySet().retainAll(ids) || !started;
    shown.retainAll(ids);
    withheld.retainAll(ids);
    fullScreenAt.keySet().retainAll(ids);
    for (AppWindow window : program.mainWindows()) {
      changed |= openedAt.putIfAbsent(window.id(), started ? now : FROM_THE_START) == null;
      changed |=
          window.fullScreen()
              ? fullScreenAt.putIfAbsent(window.id(), now) == null
              : fullScreenAt.remove(window.id()) != null;
    }
    changedAt = changed ? now : changedAt;
  }

  private void withholdNotes(Program program) {
    List<AppWindow> rivals = fullScreenWindows(program);
    for (AppWindow window : program.mainWindows()) {
      if (isNew(window)
          && (PrivateWindows.isNamedAsNotes(window)
              || PrivateWindows.isConsole(window, rivals, program)
              || (window.id() != picked && PrivateWindows.mayBeOpenedByPage(window)))) {
        withheld.add(window.id());
      }
    }
  }

  /** Guests stay on a full-screen window wherever the focus is, which is usually on the notes. */
  private Optional<AppWindow> slideShow(Program program, long now) {
    Optional<AppWindow> show =
        lastShown(program).filter(AppWindow::fullScreen).or(() -> newSlideShow(program, now));
    if (show.isPresent()) {
      long id = show.get().id();
      long since = fullScreenAt.getOrDefault(id, now) - SETTLE_MILLIS;
      program.mainWindows().stream()
          .filter(other -> other.id() != id && isNew(other))
          .filter(other -> other.fullScreen() || openedAt.getOrDefault(other.id(), now) >= since)
          .forEach(other -> withheld.add(other.id()));
    }
    return show;
  }

  private Optional<AppWindow> newSlideShow(Program program, long now) {
    if (settlingMillis(now) > 0) {
      return Optional.empty();
    }
    List<AppWindow> rivals = fullScreenWindows(program).stream().filter(this::isNew).toList();
    List<AppWindow> sure = rivals.stream().filter(PrivateWindows::isSurelySlides).toList();
    List<AppWindow> slides = sure.isEmpty() ? rivals : sure;
    if (slides.size() > 1) {
      // Nothing tells the slides from the notes.
      slides.forEach(window -> withheld.add(window.id()));
    }
    return slides.stream().filter(it -> it.showing() && isAllowed(it)).findFirst();
  }

  private Optional<AppWindow> turnedTo(Program program, long now) {
    boolean settled = settlingMillis(now) == 0;
    List<AppWindow> ready =
        candidates(program).stream()
            .filter(window -> !isNew(window) || (settled && !window.fullScreen()))
            .toList();
    Optional<AppWindow> active = program.active();
    Optional<AppWindow> focused =
        active.filter(window -> window.id() != followedFocus && ready.contains(window));
    if (focused.isPresent() || active.filter(it -> it.id() == followedFocus).isEmpty()) {
      followedFocus = focused.map(AppWindow::id).orElse(AppWindow.NONE);
    }
    Optional<AppWindow> top = ready.stream().reduce((lower, upper) -> upper);
    return focused
        .or(
            () ->
                top.filter(
                    it -> isNew(it) && openedAt.getOrDefault(it.id(), now) != FROM_THE_START))
        .or(() -> lastShown(program))
        .or(() -> top);
  }

  private Optional<AppWindow> lastShown(Program program) {
    List<AppWindow> candidates = candidates(program);
    return shown.stream()
        .flatMap(id -> candidates.stream().filter(window -> window.id() == id))
        .findFirst();
  }

  /** Includes minimised ones, so that notes do not pass for the only slide show. */
  private List<AppWindow> fullScreenWindows(Program program) {
    return program.mainWindows().stream().filter(it -> it.fullScreen() && isAllowed(it)).toList();
  }

  private List<AppWindow> candidates(Program program) {
    return program.mainWindows().stream().filter(it -> it.showing() && isAllowed(it)).toList();
  }

  /** A window that guests have seen can turn into notes, and back. */
  private boolean isAllowed(AppWindow window) {
    return !withheld.contains(window.id()) && !PrivateWindows.isNamedAsNotes(window);
  }

  private boolean isNew(AppWindow window) {
    return !shown.contains(window.id());
  }
}
