package org.casement.capture;

import java.util.ArrayList;
import java.util.List;

/**
 * A rectangle on the desktop, in either one window or the screen. It says where a source's pixels
 * come from, or where a {@linkplain Secrets secret} is shown.
 *
 * @param window the X11 id of the window, or its handle on Windows, or {@link #SCREEN}
 * @param area relative to the top left corner of that window, or of the screen. It may leave out a
 *     window's shadow, and reach past the window's edges to take in its popups
 * @param popups the other windows that are in the picture of a window, from the bottom up
 */
public record Place(long window, Rect area, List<Popup> popups) {
  /** Stands for all monitors together: X11's root window, or the virtual screen of Windows. */
  public static final long SCREEN = 0;

  /**
   * A menu, tooltip or dialog in the picture of a window.
   *
   * @param area where the picture has all of it, relative to the corner of the place's window. On
   *     the desktop it may lie elsewhere
   */
  public record Popup(long window, Rect area) {}

  public Place {
    popups = List.copyOf(popups);
  }

  /** Describes a place with no popups. */
  public Place(long window, Rect area) {
    this(window, area, List.of());
  }

  public boolean isScreen() {
    return window == SCREEN;
  }

  /** Returns whether this is the place's window, or one of its popups. */
  public boolean shows(long other) {
    return other == window || popups.stream().anyMatch(popup -> popup.window == other);
  }

  /**
   * Traces a pixel of the picture back to the popups that lie there, the topmost first, and lastly
   * to the place's own window. Each result is that one pixel, in its window's coordinates.
   */
  public List<Place> trace(int x, int y) {
    var pixel = new Rect(area.x() + x, area.y() + y, 1, 1);
    List<Place> found = new ArrayList<>(List.of(new Place(window, pixel)));
    for (Popup popup : popups) {
      if (popup.area.contains(pixel)) {
        found.add(0, new Place(popup.window, pixel.shifted(-popup.area.x(), -popup.area.y())));
      }
    }
    return List.copyOf(found);
  }
}
