package org.casement.xcb;

import org.casement.capture.Rect;

/**
 * One monitor of an X11 desktop.
 *
 * @param name the name that {@code xrandr} shows, which is usually the output's
 * @param edid the EDID of the device on that output, in hexadecimal, or empty
 * @param area in the screen's pixels
 */
public record Monitor(String name, String edid, Rect area) {
  /**
   * Returns a text that stays the same when monitors are rearranged, and changes when another
   * device is plugged into the same output.
   */
  public String identity() {
    return name + " " + edid;
  }
}
