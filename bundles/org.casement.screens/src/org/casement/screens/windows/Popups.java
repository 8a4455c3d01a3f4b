package org.casement.screens.windows;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.capture.Rect;

/**
 * Tells which of a program's menus, tooltips and dialogs belong to one of its windows. Many menus,
 * such as Chromium's, name no owner. Those are judged as they appear, by where they, the focus and
 * the pointer are, and left out if they could be another window's.
 */
final class Popups {
  /** How far a menu or a tooltip may lie from the window that has opened it. */
  private static final int REACH = 48;

  /** Programs move one window around for all their tooltips, so a verdict is for one position. */
  private record Verdict(Rect bounds, long main, long owner) {}

  private final Map<Long, Verdict> verdicts = new HashMap<>();

  /** Forgets a window that was hidden, because it may come back for another owner. */
  void forget(long window) {
    verdicts.remove(window);
  }

  /** Returns the popups of a window, each with its owner. An owner comes before what it owns. */
  Map<AppWindow, Long> of(AppWindow main, Program program) {
    List<AppWindow> above =
        program.windows().stream()
            .dropWhile(window -> window.id() != main.id())
            .skip(1)
            .filter(window -> window.showing() && window.kind() != AppWindow.Kind.MAIN)
            .filter(window -> !PrivateWindows.isPasswordPrompt(window))
            .filter(window -> !(window.isLasting() && PrivateWindows.isNamedAsNotes(window)))
            .toList();
    Set<Long> ids = above.stream().map(AppWindow::id).collect(Collectors.toSet());
    verdicts.keySet().retainAll(ids);
    Map<Long, AppWindow> family = new LinkedHashMap<>(Map.of(main.id(), main));
    Map<AppWindow, Long> owners = new LinkedHashMap<>();
    for (AppWindow popup : above) {
      long owner =
          popup.owner() == AppWindow.NONE ? guess(popup, main, family, program) : popup.owner();
      if (family.containsKey(owner)
          && (popup.isLasting() || family.values().stream().anyMatch(it -> isNear(popup, it)))) {
        family.put(popup.id(), popup);
        owners.put(popup, owner);
      }
    }
    return owners;
  }

  private long guess(
      AppWindow popup, AppWindow main, Map<Long, AppWindow> family, Program program) {
    if (popup.isLasting()) {
      boolean alone = program.mainWindows().stream().allMatch(it -> it.id() == main.id());
      return alone ? main.id() : AppWindow.NONE;
    }
    Verdict verdict = verdicts.get(popup.id());
    if (verdict == null || !verdict.bounds.equals(popup.bounds()) || verdict.main != main.id()) {
      verdict = new Verdict(popup.bounds(), main.id(), judge(popup, family, program));
      verdicts.put(popup.id(), verdict);
    }
    return verdict.owner;
  }

  private static long judge(AppWindow popup, Map<Long, AppWindow> family, Program program) {
    List<Long> rivals =
        program.windows().stream()
            .filter(it -> it.isLasting() && it.showing() && !family.containsKey(it.id()))
            .filter(it -> isNear(popup, it))
            .map(AppWindow::id)
            .toList();
    Optional<Long> focused = Optional.of(program.focused()).filter(family::containsKey);
    Optional<Long> hovered = Optional.of(program.hovered()).filter(family::containsKey);
    // What opens with neither the focus nor the pointer in the window may be a notification.
    Optional<Long> owner =
        rivals.isEmpty()
            ? focused.or(() -> hovered)
            : focused.filter(any -> !rivals.contains(program.hovered()));
    return owner
        .map(id -> hovered.filter(any -> popup.kind() == AppWindow.Kind.TOOLTIP).orElse(id))
        .orElse(AppWindow.NONE);
  }

  private static boolean isNear(AppWindow popup, AppWindow window) {
    Rect area = window.content();
    return Rect.between(
            area.x() - REACH, area.y() - REACH, area.right() + REACH, area.bottom() + REACH)
        .intersects(popup.content());
  }
}
