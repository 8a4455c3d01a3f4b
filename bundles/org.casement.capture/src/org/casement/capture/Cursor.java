package org.casement.capture;

/**
 * The pointer, which travels apart from the picture.
 *
 * @param x the position of the shape's hot spot, in the source's pixels
 */
public record Cursor(int x, int y, Shape shape) {
  /**
   * A pointer's image. Reuse the instance while the image is the same, so that it is sent once.
   *
   * @param argb rows of 0xAARRGGBB, not premultiplied
   */
  public record Shape(int width, int height, int hotX, int hotY, int[] argb) {}
}
