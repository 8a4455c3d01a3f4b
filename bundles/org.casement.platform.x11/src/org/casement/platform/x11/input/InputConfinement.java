package org.casement.platform.x11.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Secrets;
import org.casement.xcb.Core;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * Decides whether input may be injected: it must land inside the shared source, and never in one of
 * Casement's own windows.
 */
final class InputConfinement {
  private static final int FOCUS_FOLLOWS_POINTER = 1;

  private final XConnection x;
  private final Windows windows;
  private final Secrets secrets;
  private int lastClicked;

  InputConfinement(XConnection x, Secrets secrets) {
    this.x = x;
    this.secrets = secrets;
    windows = new Windows(x);
  }

  /** Returns whether the source is only a part of the desktop. */
  boolean isConfined(Place place) {
    return !place.isScreen() || !windows.areaIn(x.root, x.root).equals(Optional.of(place.area()));
  }

  /**
   * Returns whether the pointer may go to this point of the screen, and remembers the window of a
   * click for {@link #allowsKeys}.
   */
  boolean allowsPointer(Place place, int left, int top, boolean clicks) {
    List<Integer> hit = windows.at(left, top);
    boolean allowed =
        !isCasementWindow(hit) && (place.isScreen() || hit.contains((int) place.window()));
    lastClicked = allowed && clicks && !hit.isEmpty() ? hit.get(0) : lastClicked;
    return allowed;
  }

  /**
   * Returns whether the focused window may get keys. A window that lies only partly in a shared
   * region may once the guest has clicked it.
   */
  boolean allowsKeys(Place place) {
    int focus = x.reply(Core.xcb_get_input_focus(x.handle)).map(reply -> reply.getInt(8)).orElse(0);
    List<Integer> ancestry =
        focus == FOCUS_FOLLOWS_POINTER || focus == x.root ? underPointer() : windows.lineage(focus);
    if (isCasementWindow(ancestry)) {
      return false;
    }
    if (!place.isScreen()) {
      return ancestry.stream().anyMatch(place::shows);
    }
    if (ancestry.isEmpty() || !isConfined(place)) {
      return !isConfined(place);
    }
    int frame = ancestry.get(ancestry.size() - 1);
    return windows
        .areaIn(x.root, frame)
        .filter(
            area ->
                place.area().contains(area)
                    || (frame == lastClicked && place.area().intersects(area)))
        .isPresent();
  }

  private List<Integer> underPointer() {
    List<Integer> hit =
        new ArrayList<>(
            x.reply(Core.xcb_query_pointer(x.handle, x.root))
                .map(reply -> windows.at(reply.getShort(16), reply.getShort(18)))
                .orElse(List.of()));
    Collections.reverse(hit);
    return hit;
  }

  /** In Casement's own windows, a guest could admit others or install a plug-in. */
  private boolean isCasementWindow(List<Integer> ancestry) {
    return secrets.places().stream().anyMatch(secret -> ancestry.contains((int) secret.window()))
        || ancestry.stream()
            .map(window -> x.property(window, "_NET_WM_PID").asIntBuffer())
            .anyMatch(pid -> pid.hasRemaining() && pid.get() == ProcessHandle.current().pid());
  }
}
