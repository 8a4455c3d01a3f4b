package org.casement.platform.wayland.pipewire;

import com.sun.jna.Pointer;
import org.casement.capture.Rect;

/**
 * Pixels in a buffer that is shared with the compositor.
 *
 * @param stride the bytes from one row to the next
 * @param content the part that shows the source. A window may come in a buffer of a monitor's size
 */
record Image(long address, int stride, Rect content, int layout) {
  int pixelAt(int x, int y) {
    return new Pointer(addressOf(x, y)).getInt(0);
  }

  long addressOf(int x, int y) {
    return address + (long) y * stride + 4L * x;
  }
}
