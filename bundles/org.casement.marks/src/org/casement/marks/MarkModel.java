package org.casement.marks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds the pointers and strokes of one room, and fades out those that are temporary. The browser
 * viewer has the same logic in TypeScript. Thread-safe. Times are in milliseconds.
 */
final class MarkModel {
  /** A complete stroke or a pointer to draw. {@code opacity} falls from 1 to 0 as it fades. */
  record Visible(Mark mark, double opacity) {}

  static final int MAX_POINTS = 10_000;
  static final int MAX_POINTERS = 30;
  private static final long LIFETIME_MILLIS = 4_000;
  private static final long FADE_MILLIS = 1_000;

  private record Item(Mark mark, long updatedAt) {}

  private final Map<String, Item> strokes = new LinkedHashMap<>();
  private final Map<String, Item> pointers = new LinkedHashMap<>();

  /**
   * Applies a mark. Returns false if it is a new pointer and there are too many already. If the
   * strokes have too many points, the oldest strokes are removed.
   */
  synchronized boolean apply(Mark mark, long now) {
    expire(now);
    switch (mark.kind()) {
      case POINT -> {
        if (pointers.size() >= MAX_POINTERS && !pointers.containsKey(mark.author())) {
          return false;
        }
        pointers.put(mark.author(), new Item(mark, now));
      }
      case AWAY -> pointers.remove(mark.author());
      case PEN, FADE, KEPT -> extend(mark, now);
      case CLEAR -> strokes.values().removeIf(item -> item.mark.author().equals(mark.author()));
      case WIPE -> {
        strokes.clear();
        pointers.clear();
      }
    }
    return true;
  }

  /**
   * Returns what to draw on a track, in drawing order: strokes from the oldest on, then pointers.
   */
  synchronized List<Visible> visibleOn(String track, long now) {
    expire(now);
    return Stream.concat(strokes.values().stream(), pointers.values().stream())
        .filter(item -> item.mark.track().equals(track))
        .map(
            item ->
                new Visible(
                    item.mark,
                    isPermanent(item)
                        ? 1
                        : Math.min(
                            1, (double) (item.updatedAt + LIFETIME_MILLIS - now) / FADE_MILLIS)))
        .toList();
  }

  /** Returns whether there is a pointer or stroke that will fade, so that repainting must go on. */
  synchronized boolean isAnimating(long now) {
    expire(now);
    return !pointers.isEmpty() || !strokes.values().stream().allMatch(MarkModel::isPermanent);
  }

  synchronized boolean hasPermanentStrokes() {
    return strokes.values().stream().anyMatch(MarkModel::isPermanent);
  }

  synchronized void forgetTrack(String track) {
    strokes.values().removeIf(item -> item.mark.track().equals(track));
  }

  synchronized void forgetTracksOf(String publisher) {
    strokes.values().removeIf(item -> item.mark.track().startsWith(publisher + "."));
  }

  /** Returns the marks that give another model the same permanent strokes as this one. */
  synchronized List<Mark> replay() {
    List<Mark> lines = new ArrayList<>(List.of(Mark.of("host", Mark.Kind.WIPE)));
    for (Item item : strokes.values().stream().filter(MarkModel::isPermanent).toList()) {
      Mark mark = item.mark;
      for (int at = 0; at < mark.points().length; at += 2 * Mark.MAX_POINTS) {
        lines.add(
            new Mark(
                mark.author(),
                mark.track(),
                Mark.Kind.KEPT,
                mark.stroke(),
                Arrays.copyOfRange(
                    mark.points(), at, Math.min(mark.points().length, at + 2 * Mark.MAX_POINTS))));
      }
    }
    return lines;
  }

  private void extend(Mark addition, long now) {
    strokes.merge(
        addition.author() + " " + addition.stroke(),
        new Item(addition, now),
        (old, added) -> {
          int[] points =
              IntStream.concat(Arrays.stream(old.mark.points()), Arrays.stream(addition.points()))
                  .toArray();
          return new Item(
              new Mark(
                  addition.author(), old.mark.track(), old.mark.kind(), addition.stroke(), points),
              now);
        });
    while (strokes.values().stream().mapToInt(item -> item.mark.points().length / 2).sum()
        > MAX_POINTS) {
      strokes.remove(strokes.keySet().iterator().next());
    }
  }

  private void expire(long now) {
    Stream.of(strokes, pointers)
        .forEach(
            items ->
                items
                    .values()
                    .removeIf(
                        item -> !isPermanent(item) && now - item.updatedAt >= LIFETIME_MILLIS));
  }

  private static boolean isPermanent(Item item) {
    return item.mark.kind() == Mark.Kind.PEN || item.mark.kind() == Mark.Kind.KEPT;
  }
}
