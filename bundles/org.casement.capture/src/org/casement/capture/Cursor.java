package org.casement.capture;

/**
 * The mouse pointer's position and image. It is sent separately from the picture, so moving it
 * changes no pixels.
 *
 * @param x the position of the shape's hot spot from the left, in the source's pixels
 * @param y the same from the top
 */
public record Cursor(int x, int y, Shape shape) {
  /**
   * A pointer's image. Reuse the instance while the image is unchanged, so that it is sent only
   * once.
   *
   * @param hotX with {@code hotY}, the pixel of the image that marks the pointer's position
   * @param argb rows of 0xAARRGGBB, not premultiplied
   */
  public record Shape(int width, int height, int hotX, int hotY, int[] argb) {}
}
