package org.casement.platform.windows.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;

/**
 * The top-level windows at one moment, in the screen's coordinates.
 *
 * @param showing from the bottom up
 * @param stowed those that are minimised or on another desktop
 * @param miniatures whether the shell shows small copies of windows, as it does for Alt+Tab
 */
record Snapshot(Rect screen, List<TopLevel> showing, Set<Long> stowed, boolean miniatures) {
  Optional<TopLevel> find(long id) {
    return showing.stream().filter(window -> window.id() == id).findFirst();
  }
}
