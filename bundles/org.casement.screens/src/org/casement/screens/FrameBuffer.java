package org.casement.screens;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/** Keeps a source's picture, and finds the damage by comparing new pixels with it. */
public final class FrameBuffer {
  /** New pixels, in the picture's coordinates. */
  public interface Rows {
    /** Copies a part of row {@code y}, from column {@code x} on, to the start of the array. */
    void read(int x, int y, int length, int[] into);

    /** {@code stride} is the number of pixels from one row to the next. */
    static Rows of(IntBuffer pixels, int stride) {
      return (x, y, length, into) -> pixels.get(y * stride + x, into, 0, length);
    }

    /** Returns the rows of a picture whose corner lies at this point of these. */
    default Rows from(int left, int top) {
      return (x, y, length, into) -> read(left + x, top + y, length, into);
    }
  }

  private static final int MAX_PARTS = 32;

  /** Changed rows that are at most this far apart share a rectangle. */
  private static final int MAX_GAP = 8;

  private final List<Rect> damage = new ArrayList<>();
  private Rect bounds = Rect.EMPTY;
  private int[] pixels = {};
  private int[] row = {};

  /** Starts a black picture, unless it has this size already. */
  public void resize(int width, int height) {
    if (width != bounds.width() || height != bounds.height()) {
      bounds = new Rect(0, 0, width, height);
      pixels = new int[width * height];
      row = new int[width];
      damageAll();
    }
  }

  /** Makes the next frame's damage the whole picture, as after a time with no picture. */
  public void damageAll() {
    damage.clear();
    damage.add(bounds);
  }

  public Rect bounds() {
    return bounds;
  }

  /** Takes the new pixels of a part, which may reach past the edges. */
  public void update(Rows rows, Rect part) {
    Rect area = part.intersection(bounds);
    int length = area.width();
    Rect band = Rect.EMPTY;
    for (int y = area.y(); y < area.bottom(); y++) {
      int start = y * bounds.width() + area.x();
      rows.read(area.x(), y, length, row);
      int first = Arrays.mismatch(row, 0, length, pixels, start, start + length);
      if (first < 0) {
        continue;
      }
      int end = length;
      while (row[end - 1] == pixels[start + end - 1]) {
        end--;
      }
      System.arraycopy(row, first, pixels, start + first, end - first);
      if (!band.isEmpty() && y - band.bottom() > MAX_GAP) {
        addDamage(band);
        band = Rect.EMPTY;
      }
      band = band.span(new Rect(area.x() + first, y, end - first, 1));
    }
    addDamage(band);
  }

  /** Returns whether these pixels have the picture's colours, whatever their top bytes. */
  public boolean shows(Rows rows) {
    for (int y = 0; y < bounds.height(); y++) {
      rows.read(0, y, row.length, row);
      for (int x = 0, at = y * row.length; x < row.length; x++, at++) {
        if (((row[x] ^ pixels[at]) & 0xffffff) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the picture, with the damage since the last call. */
  public Frame take() {
    var frame = new Frame(bounds.width(), bounds.height(), pixels, damage);
    damage.clear();
    return frame;
  }

  private void addDamage(Rect part) {
    if (damage.stream().noneMatch(known -> known.contains(part)) && !part.isEmpty()) {
      damage.add(part);
    }
    if (damage.size() > MAX_PARTS) {
      Rect all = damage.stream().reduce(Rect.EMPTY, Rect::span);
      damage.clear();
      damage.add(all);
    }
  }
}
