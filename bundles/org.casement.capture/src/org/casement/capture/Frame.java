package org.casement.capture;

import java.util.List;

/**
 * A whole picture.
 *
 * @param pixels rows of 0xRRGGBB with no padding; the top byte is ignored. The array stays the
 *     capture's own, and must not change until its next grab
 * @param damage covers all that may differ from the previous frame; too much only costs time
 */
public record Frame(int width, int height, int[] pixels, List<Rect> damage) {
  public Frame {
    if (width < 1 || height < 1 || pixels.length < (long) width * height) {
      throw new IllegalArgumentException(
          "A frame of " + width + "x" + height + " cannot have " + pixels.length + " pixels.");
    }
    damage = List.copyOf(damage);
  }

  /** A frame in which anything may have changed. */
  public Frame(int width, int height, int[] pixels) {
    this(width, height, pixels, List.of(new Rect(0, 0, width, height)));
  }

  public Rect bounds() {
    return new Rect(0, 0, width, height);
  }
}
