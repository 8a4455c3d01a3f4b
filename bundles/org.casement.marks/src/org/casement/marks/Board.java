package org.casement.marks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pointers and strokes of one room. The viewer has a twin. Times are in milliseconds. */
public final class Board {
  /** A whole stroke or a pointer. {@code strength} falls from 1 to 0 as it fades. */
  public record Shown(Mark mark, double strength) {}

  static final int MOST_POINTS = 10_000;
  static final int MOST_POINTERS = 30;
  private static final long GONE_MILLIS = 4_000;
  private static final long FADING_MILLIS = 1_000;

  private record Item(Mark mark, long touchedAt) {}

  private final Map<String, Item> strokes = new LinkedHashMap<>();
  private final Map<String, Item> pointers = new LinkedHashMap<>();

  /** Returns false for a pointer too many. Of too many strokes, the oldest go. */
  synchronized boolean apply(Mark mark, long now) {
    expire(now);
    switch (mark.kind()) {
      case POINT -> {
        if (pointers.size() >= MOST_POINTERS && !pointers.containsKey(mark.author())) {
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

  /** Strokes from the oldest on, then pointers. */
  public synchronized List<Shown> on(String track, long now) {
    expire(now);
    return Stream.concat(strokes.values().stream(), pointers.values().stream())
        .filter(item -> item.mark.track().equals(track))
        .map(
            item ->
                new Shown(
                    item.mark,
                    lasts(item)
                        ? 1
                        : Math.min(
                            1, (double) (item.touchedAt + GONE_MILLIS - now) / FADING_MILLIS)))
        .toList();
  }

  /** Whether anything will fade. */
  synchronized boolean isLively(long now) {
    expire(now);
    return !pointers.isEmpty() || !strokes.values().stream().allMatch(Board::lasts);
  }

  synchronized boolean hasLastingStrokes() {
    return strokes.values().stream().anyMatch(Board::lasts);
  }

  synchronized void forgetTrack(String track) {
    strokes.values().removeIf(item -> item.mark.track().equals(track));
  }

  synchronized void forgetTracksOf(String publisher) {
    strokes.values().removeIf(item -> item.mark.track().startsWith(publisher + "."));
  }

  /** What brings another board to the same lasting strokes. */
  synchronized List<Mark> replay() {
    List<Mark> lines = new ArrayList<>(List.of(Mark.of("host", Mark.Kind.WIPE)));
    for (Item item : strokes.values().stream().filter(Board::lasts).toList()) {
      Mark mark = item.mark;
      for (int at = 0; at < mark.points().length; at += 2 * Mark.MOST_POINTS) {
        lines.add(
            new Mark(
                mark.author(),
                mark.track(),
                Mark.Kind.KEPT,
                mark.stroke(),
                Arrays.copyOfRange(
                    mark.points(), at, Math.min(mark.points().length, at + 2 * Mark.MOST_POINTS))));
      }
    }
    return lines;
  }

  private void extend(Mark more, long now) {
    strokes.merge(
        more.author() + " " + more.stroke(),
        new Item(more, now),
        (old, added) -> {
          int[] points =
              IntStream.concat(Arrays.stream(old.mark.points()), Arrays.stream(more.points()))
                  .toArray();
          return new Item(
              new Mark(more.author(), old.mark.track(), old.mark.kind(), more.stroke(), points),
              now);
        });
    while (strokes.values().stream().mapToInt(item -> item.mark.points().length / 2).sum()
        > MOST_POINTS) {
      strokes.remove(strokes.keySet().iterator().next());
    }
  }

  private void expire(long now) {
    Stream.of(strokes, pointers)
        .forEach(
            items ->
                items
                    .values()
                    .removeIf(item -> !lasts(item) && now - item.touchedAt >= GONE_MILLIS));
  }

  private static boolean lasts(Item item) {
    return item.mark.kind() == Mark.Kind.PEN || item.mark.kind() == Mark.Kind.KEPT;
  }
}
