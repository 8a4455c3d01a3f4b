package org.casement.xcb;

import org.casement.capture.Rect;

/**
 * One monitor of an X11 desktop.
 *
 * @param name as {@code xrandr} shows it, which is usually its output's
 * @param edid what the device on that output says of itself, in hexadecimal; or empty
 * @param area in the screen's pixels
 */
public record Monitor(String name, String edid, Rect area) {
  /** Survives rearranging, and changes when another device is plugged into the same output. */
  public String identity() {
    return name + " " + edid;
  }
}
