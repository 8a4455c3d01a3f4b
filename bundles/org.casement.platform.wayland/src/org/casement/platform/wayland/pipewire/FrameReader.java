package org.casement.platform.wayland.pipewire;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a frame up to date with a stream's images, copying only what has changed. Where the
 * compositor gives no damage, it compares the image with the one that it read last, in place.
 */
final class FrameReader {
  private static final int MAX_DAMAGE = 64;

  /** Changed rows that are this close are one rectangle. */
  private static final int BAND_GAP = 8;

  private int[] pixels = new int[0];
  private Rect area = Rect.EMPTY;
  private @Nullable Image previous;

  /** What has changed since the previous image was read, or null if that is not known. */
  private @Nullable List<Rect> damage;

  /** Notes the damage of an image that has arrived, whether or not it will be read. */
  void arrived(Optional<List<Rect>> changed) {
    if (damage != null && changed.isPresent() && damage.size() < MAX_DAMAGE) {
      damage.addAll(changed.get());
    } else {
      damage = null;
    }
  }

  /** Makes the next read copy everything, and leave the previous image alone. */
  void forget() {
    previous = null;
  }

  /**
   * Returns the frame for a part of an image. The image must stay unchanged until the next read, or
   * until it is forgotten.
   */
  Frame read(Image image, Rect wanted) {
    List<Rect> changed;
    if (previous == null || !wanted.equals(area) || previous.layout() != image.layout()) {
      area = wanted;
      pixels = pixels.length == area.area() ? pixels : new int[(int) area.area()];
      changed = List.of(area);
    } else if (damage != null) {
      changed = damage.stream().map(area::intersection).filter(rect -> !rect.isEmpty()).toList();
    } else {
      changed = differences(previous, image);
    }
    changed.forEach(rect -> copy(image, rect));
    previous = image;
    damage = new ArrayList<>();
    return new Frame(
        area.width(),
        area.height(),
        pixels,
        changed.stream().map(rect -> rect.shifted(-area.x(), -area.y())).toList());
  }

  /** Returns the last frame again, with no damage. */
  Optional<Frame> unchanged() {
    return area.isEmpty()
        ? Optional.empty()
        : Optional.of(new Frame(area.width(), area.height(), pixels, List.of()));
  }

  private List<Rect> differences(Image before, Image after) {
    long one = Pointer.nativeValue(before.pixels());
    long other = Pointer.nativeValue(after.pixels());
    List<Rect> bands = new ArrayList<>();
    for (int y = area.y(); y < area.bottom(); y++) {
      long from = one + before.offsetOf(area.x(), y);
      if (Libc.memcmp(from, other + after.offsetOf(area.x(), y), 4L * area.width()) != 0) {
        var row = new Rect(area.x(), y, area.width(), 1);
        int last = bands.size() - 1;
        if (last >= 0 && y - bands.get(last).bottom() < BAND_GAP) {
          bands.set(last, bands.get(last).span(row));
        } else {
          bands.add(row);
        }
      }
    }
    return bands;
  }

  private void copy(Image image, Rect rect) {
    boolean swap = VideoFormat.startsWithRed(image.layout());
    for (int y = rect.y(); y < rect.bottom(); y++) {
      int start = (y - area.y()) * area.width() + rect.x() - area.x();
      image.pixels().read(image.offsetOf(rect.x(), y), pixels, start, rect.width());
      for (int i = start; swap && i < start + rect.width(); i++) {
        pixels[i] = VideoFormat.swapRedAndBlue(pixels[i]);
      }
    }
  }
}
