package org.casement.capture.slides;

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
}
