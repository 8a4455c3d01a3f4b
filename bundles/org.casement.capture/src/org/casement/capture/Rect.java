package org.casement.capture;

/** A rectangle of pixels; {@link #right} and {@link #bottom} lie just outside it. */
public record Rect(int x, int y, int width, int height) {
  public static final Rect EMPTY = new Rect(0, 0, 0, 0);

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

  public boolean contains(Rect other) {
    return other.isEmpty() || intersection(other).equals(other);
  }

  public boolean intersects(Rect other) {
    return !intersection(other).isEmpty();
  }

  public Rect intersection(Rect other) {
    return between(
        Math.max(x, other.x),
        Math.max(y, other.y),
        Math.min(right(), other.right()),
        Math.min(bottom(), other.bottom()));
  }

  /** The smallest rectangle that holds both. */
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
