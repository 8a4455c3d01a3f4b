package org.casement.platform.wayland.pipewire;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a copy of a stream's picture, and copies only what has changed. The copy is in native
 * memory, where {@code memcmp} can find the changes that the compositor does not report.
 * Thread-safe.
 */
final class FrameStore implements AutoCloseable {
  private static final int MAX_DAMAGE = 64;

  /** Changed rows that are this close are one rectangle. */
  private static final int BAND_GAP = 8;

  private @Nullable Memory copy;
  private Rect area = Rect.EMPTY;
  private int layout;

  /** What has changed since the last frame was taken, relative to the area's corner. */
  private final List<Rect> pending = new ArrayList<>();

  private int[] pixels = new int[0];

  /**
   * Takes in a part of an image, which is not needed afterwards.
   *
   * @param damage what the compositor says has changed. The rest is compared all the same, because
   *     damage leaves out what a lost buffer had, and KWin 5 leaves out the frames that it skips
   * @return whether there is anything new
   */
  synchronized boolean update(Image image, Rect wanted, List<Rect> damage) {
    Memory target = copy;
    if (target == null || !wanted.equals(area) || layout != image.layout()) {
      close();
      target = new Memory(4 * wanted.area());
      copy = target;
      area = wanted;
      layout = image.layout();
      copyAll(List.of(area), image, target);
      return true;
    }
    List<Rect> reported =
        damage.stream().map(area::intersection).filter(r -> !r.isEmpty()).toList();
    copyAll(reported, image, target);
    List<Rect> found = differences(image, target);
    copyAll(found, image, target);
    return !reported.isEmpty() || !found.isEmpty();
  }

  /** Returns the picture, or empty before the first. Its pixels stay until the next call. */
  synchronized Optional<Frame> take() {
    Memory source = copy;
    if (source == null) {
      return Optional.empty();
    }
    if (pixels.length != area.area()) {
      pixels = new int[(int) area.area()];
    }
    boolean swap = VideoFormat.startsWithRed(layout);
    for (Rect rect : pending) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        int start = y * area.width() + rect.x();
        source.read(4L * start, pixels, start, rect.width());
        for (int i = start; swap && i < start + rect.width(); i++) {
          pixels[i] = VideoFormat.swapRedAndBlue(pixels[i]);
        }
      }
    }
    var frame = new Frame(area.width(), area.height(), pixels, pending);
    pending.clear();
    return Optional.of(frame);
  }

  @Override
  public synchronized void close() {
    if (copy != null) {
      copy.close();
      copy = null;
    }
    pending.clear();
  }

  private void copyAll(List<Rect> rects, Image image, Memory target) {
    for (Rect rect : rects) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        Libc.memcpy(
            addressIn(target, rect.x(), y), image.addressOf(rect.x(), y), 4L * rect.width());
      }
      note(rect.shifted(-area.x(), -area.y()));
    }
  }

  /** A part that changes in every image is noted once, however long nobody takes a frame. */
  private void note(Rect rect) {
    pending.removeIf(rect::contains);
    if (pending.stream().noneMatch(known -> known.contains(rect))) {
      pending.add(rect);
    }
    if (pending.size() > MAX_DAMAGE || pending.stream().mapToLong(Rect::area).sum() > area.area()) {
      Rect all = pending.stream().reduce(Rect.EMPTY, Rect::span);
      pending.clear();
      pending.add(all);
    }
  }

  private List<Rect> differences(Image image, Memory known) {
    List<Rect> bands = new ArrayList<>();
    long bytes = 4L * area.width();
    for (int y = area.y(); y < area.bottom(); y++) {
      if (Libc.memcmp(addressIn(known, area.x(), y), image.addressOf(area.x(), y), bytes) != 0) {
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

  private long addressIn(Memory memory, int x, int y) {
    return Pointer.nativeValue(memory) + 4 * ((long) (y - area.y()) * area.width() + x - area.x());
  }
}
