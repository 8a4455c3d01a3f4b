package org.casement.marks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One line of the marks protocol, which docs/protocol.md describes. {@link #toString} gives its
 * wire form.
 *
 * @param author a participant's id
 * @param stroke a number that the author gives to all parts of one stroke
 * @param points x and y alternately, as fractions of the picture's size multiplied by {@link
 *     #SCALE}
 */
record Mark(String author, String track, Kind kind, int stroke, int[] points) {
  static final int SCALE = 65_536;
  static final int MAX_POINTS = 200;

  /** The operation that a line stands for. */
  enum Kind {
    /** Moves the author's pointer. */
    POINT,
    /** Hides the author's pointer. */
    AWAY,
    /** Adds points to a stroke that stays until it is cleared. */
    PEN,
    /** Adds points to a stroke that fades. */
    FADE,
    /** Removes the author's strokes. */
    CLEAR,
    /** Removes everyone's marks. Only the host may send it. */
    WIPE,
    /**
     * Replays a {@link #PEN} stroke. Unlike other kinds, its own author applies it too. Only the
     * host may send it.
     */
    KEPT
  }

  private static final Pattern LINE =
      Pattern.compile(
          "([\\w-]{1,20}) ([\\w.-]{1,40}) (point|away|pen|fade|clear|wipe|kept) (\\d{1,9})((?: \\d{1,5} \\d{1,5}){0,"
              + MAX_POINTS
              + "}+)");

  static Mark of(String author, Kind kind) {
    return new Mark(author, "-", kind, 0, new int[0]);
  }

  /** Parses a signal's lines, and skips those that are malformed or unknown. */
  static List<Mark> parse(String text) {
    return text.lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .map(Mark::read)
        .filter(Mark::hasValidPoints)
        .toList();
  }

  static int toScale(double fraction) {
    return (int) Math.max(0, Math.min(SCALE - 1, fraction * SCALE));
  }

  private static Mark read(Matcher line) {
    int[] points =
        Arrays.stream(line.group(5).split(" ", 0))
            .skip(1)
            .mapToInt(word -> Math.min(SCALE - 1, Integer.parseInt(word)))
            .toArray();
    return new Mark(
        line.group(1),
        line.group(2),
        Kind.valueOf(line.group(3).toUpperCase(Locale.ROOT)),
        Integer.parseInt(line.group(4)),
        points);
  }

  /**
   * Returns the author's colour as 0xRRGGBB. The viewer uses the same colours, which are all dark
   * enough for white text.
   */
  static int colourOf(String author) {
    int[] colours = {
      0xc5261c, 0x2563c9, 0x187a3f, 0xa23bbd, 0xb35300, 0x0b7585, 0xc2185b, 0x5d5fd1
    };
    return colours[author.chars().sum() % colours.length];
  }

  /** Returns the points in pixels, for a picture that is drawn with these bounds. */
  int[] toPixels(int left, int top, int width, int height) {
    return IntStream.range(0, points.length)
        .map(
            i ->
                i % 2 == 0
                    ? left + (int) ((long) points[i] * width / SCALE)
                    : top + (int) ((long) points[i] * height / SCALE))
        .toArray();
  }

  @Override
  public String toString() {
    return "%s %s %s %s%s"
        .formatted(
            author,
            track,
            kind.name().toLowerCase(Locale.ROOT),
            stroke,
            Arrays.stream(points).mapToObj(point -> " " + point).collect(Collectors.joining()));
  }

  private boolean hasValidPoints() {
    return switch (kind) {
      case POINT -> points.length == 2;
      case PEN, FADE, KEPT -> points.length > 0;
      case AWAY, CLEAR, WIPE -> true;
    };
  }
}
