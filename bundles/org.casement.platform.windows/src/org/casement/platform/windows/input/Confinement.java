package org.casement.platform.windows.input;

import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.windows.input.Desktop.Recipient;

/** Keeps input inside the shared source, and out of Casement's own windows. */
final class Confinement {
  /** Windows' frames have an invisible border, and a maximised window hangs over by as much. */
  private static final int BORDER = 24;

  private final Desktop desktop;
  private long lastClicked;

  Confinement(Desktop desktop) {
    this.desktop = desktop;
  }

  boolean isConfined(Place place) {
    return !areaOf(place)
        .filter(any -> place.isScreen())
        .equals(Optional.of(desktop.virtualScreen()));
  }

  /** Returns where the picture lies on the desktop, if it is showing. */
  Optional<Rect> areaOf(Place place) {
    Rect screen = desktop.virtualScreen();
    Optional<Rect> area =
        place.isScreen()
            ? Optional.of(place.area().shifted(screen.x(), screen.y()))
            : desktop
                .clientArea(place.window())
                .map(client -> place.area().shifted(client.x(), client.y()));
    return area.filter(it -> !it.isEmpty() && !place.area().isEmpty());
  }

  /** Also remembers the window of a click, for {@link #allowsKeys}. */
  boolean allowsPointer(Place place, int x, int y, boolean clicks) {
    Recipient hit = desktop.windowAt(x, y).orElse(null);
    if (hit == null) {
      return place.isScreen();
    }
    boolean allowed =
        !hit.isCasement()
            && (place.isScreen()
                || (hit.ancestry().contains(place.window())
                    && !(clicks && desktop.isFrameAt(hit.topLevel(), x, y))));
    lastClicked = allowed && clicks ? hit.topLevel() : lastClicked;
    return allowed;
  }

  /** A window that lies only partly in a shared region gets keys once the guest has clicked it. */
  boolean allowsKeys(Place place) {
    Recipient focus = desktop.focus().orElse(null);
    Rect area = areaOf(place).orElse(null);
    if (area == null || (focus != null && focus.isCasement())) {
      return false;
    }
    if (focus == null || !isConfined(place)) {
      return !isConfined(place);
    }
    if (!place.isScreen()) {
      return focus.ancestry().stream().anyMatch(place::shows);
    }
    Rect bounds = focus.bounds();
    Rect withBorder =
        Rect.between(
            area.x() - BORDER, area.y() - BORDER, area.right() + BORDER, area.bottom() + BORDER);
    return area.intersects(bounds)
        && (withBorder.contains(bounds) || focus.topLevel() == lastClicked);
  }
}
