package org.casement.screens.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;

/** Draws popups over their window, redoing only what has changed. */
public final class Collage {
  /** A dialog comes without its frame, and would merge with the window behind it. */
  static final int OUTLINE = 0x808080;

  private static final int MAX_PARTS = 32;

  private Place last = new Place(AppWindow.NONE, Rect.EMPTY);
  private Rect lastCrop = Rect.EMPTY;
  private int[] pixels = {};

  /**
   * Returns the scene's picture.
   *
   * @param frames one for each part. The first is the window's content, and opaque. The others are
   *     all of a popup, as premultiplied 0xAARRGGBB
   */
  public Frame compose(Scene scene, List<Frame> frames) {
    var bounds = new Rect(0, 0, scene.area().width(), scene.area().height());
    List<Rect> damage = damage(scene, frames, bounds);
    if (frames.size() == 1 && scene.area().equals(scene.main().content())) {
      pixels = new int[0];
      return new Frame(bounds.width(), bounds.height(), frames.get(0).pixels(), damage);
    }
    List<Rect> stale = damage;
    if (pixels.length != bounds.area()) {
      pixels = new int[(int) bounds.area()];
      stale = List.of(bounds);
    }
    stale.forEach(rect -> redraw(scene, frames, rect));
    return new Frame(bounds.width(), bounds.height(), pixels, damage);
  }

  /** Makes the next picture's damage all of it, as after a time with no picture. */
  public void damageAll() {
    lastCrop = Rect.EMPTY;
  }

  private List<Rect> damage(Scene scene, List<Frame> frames, Rect bounds) {
    Place before = last;
    last = scene.place();
    boolean sameView =
        before.window() == last.window()
            && before.area().equals(last.area())
            && lastCrop.equals(scene.main().crop());
    lastCrop = scene.main().crop();
    if (!sameView) {
      return List.of(bounds);
    }
    List<Rect> damage = new ArrayList<>();
    if (!before.equals(last)) {
      for (Place place : List.of(before, last)) {
        Rect area = place.area();
        place.popups().forEach(popup -> damage.add(popup.area().shifted(-area.x(), -area.y())));
      }
    }
    for (int i = 0; i < frames.size(); i++) {
      Rect at = positionOf(scene, i);
      frames.get(i).damage().forEach(rect -> damage.add(rect.shifted(at.x(), at.y())));
    }
    damage.replaceAll(bounds::intersection);
    damage.removeIf(Rect::isEmpty);
    return damage.size() <= MAX_PARTS
        ? damage
        : List.of(damage.stream().reduce(Rect.EMPTY, Rect::span));
  }

  private void redraw(Scene scene, List<Frame> frames, Rect rect) {
    int width = scene.area().width();
    fill(rect, width, 0);
    for (int i = 0; i < frames.size(); i++) {
      Rect at = positionOf(scene, i);
      Rect part = at.intersection(rect);
      int[] source = frames.get(i).pixels();
      for (int y = part.y(); y < part.bottom(); y++) {
        int from = (y - at.y()) * at.width() + part.x() - at.x();
        if (i == 0) {
          System.arraycopy(source, from, pixels, y * width + part.x(), part.width());
        } else {
          blend(source, from, y * width + part.x(), part.width());
        }
      }
      AppWindow window = scene.parts().get(i).window();
      if (i > 0 && window.isLasting() && window.content().equals(window.bounds())) {
        fill(new Rect(at.x(), at.y(), at.width(), 1).intersection(rect), width, OUTLINE);
        fill(new Rect(at.x(), at.bottom() - 1, at.width(), 1).intersection(rect), width, OUTLINE);
        fill(new Rect(at.x(), at.y(), 1, at.height()).intersection(rect), width, OUTLINE);
        fill(new Rect(at.right() - 1, at.y(), 1, at.height()).intersection(rect), width, OUTLINE);
      }
    }
  }

  private void blend(int[] source, int from, int to, int length) {
    for (int i = 0; i < length; i++) {
      int above = source[from + i];
      int through = 255 - (above >>> 24);
      pixels[to + i] = through == 0 ? above : over(above, pixels[to + i], through);
    }
  }

  private static int over(int above, int below, int through) {
    int result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int level = (above >> shift & 0xff) + ((below >> shift & 0xff) * through + 127) / 255;
      result |= Math.min(255, level) << shift;
    }
    return result;
  }

  private void fill(Rect rect, int width, int colour) {
    for (int y = rect.y(); y < rect.bottom(); y++) {
      Arrays.fill(pixels, y * width + rect.x(), y * width + rect.right(), colour);
    }
  }

  private static Rect positionOf(Scene scene, int index) {
    Scene.Part part = scene.parts().get(index);
    return (index == 0 ? part.content() : part.bounds())
        .shifted(-scene.area().x(), -scene.area().y());
  }
}
