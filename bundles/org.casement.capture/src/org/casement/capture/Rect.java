package org.casement.capture;

/**
 * An immutable rectangle of pixels. The column {@link #right} and the row {@link #bottom} lie just
 * outside it.
 */
public record Rect(int x, int y, int width, int height) {
  public static final Rect EMPTY = new Rect(0, 0, 0, 0);

  /** Returns the rectangle with these edges, or {@link #EMPTY} if they enclose no pixel. */
  public static Rect between(int left, int top, int right, int bottom) {
    return right <= left || bottom <= top ? EMPTY : new Rect(left, top, right - left, bottom - top);
  }

  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  public long area() {
    return (long) width * height;
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  /**
   * Returns whether every pixel of {@code other} is in this rectangle, which is true if it is
   * empty.
   */
  public boolean contains(Rect other) {
    return other.isEmpty() || intersection(other).equals(other);
  }

  /** Returns whether the two share a pixel. Rectangles that only touch do not. */
  public boolean intersects(Rect other) {
    return !intersection(other).isEmpty();
  }

  /** Returns the pixels that the two share, or {@link #EMPTY}. */
  public Rect intersection(Rect other) {
    return between(
        Math.max(x, other.x),
        Math.max(y, other.y),
        Math.min(right(), other.right()),
        Math.min(bottom(), other.bottom()));
  }

  /** Returns the bounding box of the two. An empty rectangle adds nothing, wherever it lies. */
  public Rect span(Rect other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return between(
        Math.min(x, other.x),
        Math.min(y, other.y),
        Math.max(right(), other.right()),
        Math.max(bottom(), other.bottom()));
  }

  public Rect shifted(int dx, int dy) {
    return new Rect(x + dx, y + dy, width, height);
  }
}
