package org.casement.capture;

import java.util.List;

/**
 * One complete picture from a source, with the areas that have changed.
 *
 * @param pixels rows of 0xRRGGBB with no padding; the top byte is ignored. The capture keeps
 *     ownership of the array, and must not change it until its next {@link Capture#grab}
 * @param damage rectangles that cover every pixel that may differ from the previous frame. Covering
 *     too much is harmless, but costs time
 */
public record Frame(int width, int height, int[] pixels, List<Rect> damage) {
  public Frame {
    if (width < 1 || height < 1 || pixels.length < (long) width * height) {
      throw new IllegalArgumentException(
          "A frame of " + width + "x" + height + " cannot have " + pixels.length + " pixels.");
    }
    damage = List.copyOf(damage);
  }

  /** Creates a frame whose damage is the whole picture. */
  public Frame(int width, int height, int[] pixels) {
    this(width, height, pixels, List.of(new Rect(0, 0, width, height)));
  }

  public Rect bounds() {
    return new Rect(0, 0, width, height);
  }
}
