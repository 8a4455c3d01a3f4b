package org.casement.platform.x11.monitors;

/** A size in pixels, which prints as {@code xrandr} takes it. */
record Size(int width, int height) {
  @Override
  public String toString() {
    return width + "x" + height;
  }
}
