package org.casement.picture.codec;

import org.casement.capture.Frame;

/**
 * The viewer's cache of pixels that it has shown before. The publisher decides what is kept and
 * recalled.
 */
final class PixelCache {
  /** Rings are allocated in pages as they fill, so that a still picture takes little memory. */
  private static final int PAGE_ROWS = 256;

  private final Frame picture;
  private final int capacity;
  private final int[] ends;
  private final int[][][] pages;

  PixelCache(Frame picture, int capacity) {
    this.picture = picture;
    this.capacity = capacity;
    ends = new int[CacheCopy.columnsOf(picture.width())];
    pages = new int[ends.length][capacity / PAGE_ROWS + 1][0];
  }

  void apply(CacheCopy copy, boolean keep) throws MalformedPictureException {
    WireFormat.inside(picture, copy.rect(picture.width()));
    boolean appends = keep && copy.age() == 0;
    WireFormat.require(
        copy.column() + copy.columns() <= ends.length
            && copy.age() <= capacity
            && copy.rows() <= (appends ? capacity : copy.age()),
        "A copy is outside the cache.");
    for (int column = copy.column(); column < copy.column() + copy.columns(); column++) {
      int x = column * CacheCopy.WIDTH;
      int width = Math.min(CacheCopy.WIDTH, picture.width() - x);
      for (int i = 0; i < copy.rows(); i++) {
        int row = Math.floorMod(ends[column] - copy.age() + i, capacity);
        int[] page = page(column, row / PAGE_ROWS);
        int cached = row % PAGE_ROWS * CacheCopy.WIDTH;
        int shown = (copy.y() + i) * picture.width() + x;
        if (keep) {
          System.arraycopy(picture.pixels(), shown, page, cached, width);
        } else {
          System.arraycopy(page, cached, picture.pixels(), shown, width);
        }
      }
      ends[column] = (ends[column] + (appends ? copy.rows() : 0)) % capacity;
    }
  }

  private int[] page(int column, int index) {
    if (pages[column][index].length == 0) {
      int rows = Math.min(PAGE_ROWS, capacity - index * PAGE_ROWS);
      pages[column][index] = new int[rows * CacheCopy.WIDTH];
    }
    return pages[column][index];
  }
}
