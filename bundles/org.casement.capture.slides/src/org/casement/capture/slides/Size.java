package org.casement.capture.slides;

import org.jspecify.annotations.Nullable;

/** A size in pixels. */
record Size(int width, int height) {
  /** The scale at which something of the given size just fits into this one. */
  double scaleToFit(double otherWidth, double otherHeight) {
    return Math.min(width / otherWidth, height / otherHeight);
  }

  Size scaled(double scale) {
    return new Size(
        (int) Math.max(1, Math.round(width * scale)),
        (int) Math.max(1, Math.round(height * scale)));
  }

  Size turned() {
    return new Size(/* width= */ height, /* height= */ width);
  }

  long area() {
    return (long) width * height;
  }

  /**
   * Java 17 holds on to the record whose generated {@code equals} it has linked last, and so to a
   * plug-in that has been removed. No record of this bundle may be compared with one.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Size size && size.width == width && size.height == height;
  }

  @Override
  public int hashCode() {
    return 31 * width + height;
  }
}
