package org.casement.screens.windows;

import java.util.List;
import java.util.Optional;

/**
 * The windows of one program, at one moment. The platform vouches that they are all its own.
 *
 * @param windows from the bottom up
 * @param focused the window that has the keyboard, or {@link AppWindow#NONE} if it is another
 *     program's
 * @param hovered the same for the window under the pointer
 * @param idsAscend whether a window that was created later has a higher id
 */
public record Program(
    List<AppWindow> windows,
    long focused,
    long hovered,
    boolean hasSeveralMonitors,
    boolean idsAscend) {
  public Optional<AppWindow> find(long id) {
    return windows.stream().filter(window -> window.id() == id).findFirst();
  }

  public List<AppWindow> mainWindows() {
    return windows.stream().filter(window -> window.kind() == AppWindow.Kind.MAIN).toList();
  }

  /** Returns the main window that has the focus, or whose dialog has it. */
  Optional<AppWindow> active() {
    Optional<AppWindow> at = find(focused);
    // The count ends a circle of owners.
    for (int steps = 0; at.isPresent() && steps < windows.size(); steps++) {
      if (at.get().kind() == AppWindow.Kind.MAIN) {
        return at;
      }
      at = find(at.get().owner());
    }
    return Optional.empty();
  }
}
