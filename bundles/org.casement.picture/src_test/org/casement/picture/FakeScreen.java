package org.casement.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/** A screen that tests draw on. It records damage as a capture source would. */
final class FakeScreen {
  final int width;
  final int height;
  final int[] pixels;
  private final Random random;
  private final List<Rect> damage = new ArrayList<>();

  FakeScreen(int width, int height, Random random) {
    this.width = width;
    this.height = height;
    this.random = random;
    pixels = new int[width * height];
    text(bounds());
  }

  Rect bounds() {
    return new Rect(0, 0, width, height);
  }

  Rect anyRect() {
    int x = random.nextInt(width);
    int y = random.nextInt(height);
    return new Rect(x, y, 1 + random.nextInt(width - x), 1 + random.nextInt(height - y));
  }

  void fill(Rect area, int colour) {
    for (int y = area.y(); y < area.bottom(); y++) {
      Arrays.fill(pixels, y * width + area.x(), y * width + area.right(), colour);
    }
    damage.add(area);
  }

  /** Draws lines of glyphs from a small alphabet. The top byte is set, as some X servers do. */
  void text(Rect area) {
    fill(area, 0xff202020);
    for (int top = area.y(); top < area.bottom(); top += 12) {
      for (int left = area.x(); left < area.right(); left += 8) {
        long glyph = new Random(random.nextInt(40) * 7919L).nextLong();
        for (int bit = 0; bit < 64; bit++) {
          int x = left + bit % 8;
          int y = top + bit / 8;
          if ((glyph >> bit & glyph >> (bit + 7) & 1) == 1
              && x < area.right()
              && y < area.bottom()) {
            pixels[y * width + x] = 0x80c0f0 | (int) glyph & 0x3f0f;
          }
        }
      }
    }
  }

  void photo(Rect area) {
    photo(area, 0x102030);
  }

  /** Photographs of different tints can be told apart even when they are rough. */
  void photo(Rect area, int tint) {
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++) {
        pixels[y * width + x] = ((x + y) / 8 + random.nextInt(12)) * 0x010101 + tint;
      }
    }
    damage.add(area);
  }

  /** Shifts the content of a pane, and writes new text into the gap. */
  void scroll(Rect pane, int dx, int dy) {
    int[] before = pixels.clone();
    text(pane);
    copy(before, pane.intersection(pane.shifted(dx, dy)), dx, dy);
  }

  void drag(Rect window, int dx, int dy) {
    int[] before = pixels.clone();
    fill(window, 0x336699);
    copy(before, window.shifted(dx, dy).intersection(bounds()), dx, dy);
  }

  /** Draws a part of an earlier picture again, as scrolling back or raising a window does. */
  void restore(int[] earlier, Rect area, int dy) {
    copy(earlier, area.shifted(0, dy).intersection(bounds()), 0, dy);
  }

  Frame frame() {
    var frame = new Frame(width, height, pixels, damage);
    damage.clear();
    return frame;
  }

  private void copy(int[] before, Rect target, int dx, int dy) {
    for (int y = target.y(); y < target.bottom(); y++) {
      int to = y * width + target.x();
      System.arraycopy(before, to - dy * width - dx, pixels, to, target.width());
    }
    damage.add(target);
  }
}
