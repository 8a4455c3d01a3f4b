package org.casement.picture.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;

/**
 * Estimates how far content has shifted. It picks short, detailed runs of pixels in the new picture
 * as anchors, and looks for them in the old picture. Each match is a vote for a shift.
 */
final class ShiftSearch {
  record Shift(int dx, int dy) {}

  private record Anchor(int x, int y) {}

  private static final int ANCHOR_LENGTH = 32;
  private static final int MAX_ANCHORS = 48;
  private static final int MAX_MATCHES_PER_ANCHOR = 24;
  private static final int MULTIPLIER = 0x01000193;

  private final PicturePair pair;
  private final Rect area;
  private final List<Anchor> anchors = new ArrayList<>();

  ShiftSearch(PicturePair pair, Region changed) {
    this.pair = pair;
    area = changed.bounds();
    pickAnchors(changed);
  }

  /** Returns whether enough of the anchors match under this shift. */
  boolean supports(Shift shift) {
    Rect validTargets = pair.validTargets(shift.dx, shift.dy);
    int votes = 0;
    for (Anchor a : anchors) {
      if (validTargets.contains(new Rect(a.x, a.y, ANCHOR_LENGTH, 1))
          && pair.matches(a.x, a.y, ANCHOR_LENGTH, shift.dx, shift.dy)) {
        votes++;
      }
    }
    return isEnough(votes);
  }

  /**
   * Returns likely vertical or horizontal shifts, best first. It scans one row and one column per
   * anchor.
   */
  List<Shift> alongAxes() {
    Map<Shift, Integer> votes = new HashMap<>();
    for (Anchor a : anchors) {
      for (int y = area.y(); y < area.bottom(); y++) {
        if (pair.matches(a.x, a.y, ANCHOR_LENGTH, 0, a.y - y)) {
          votes.merge(new Shift(0, a.y - y), 1, Integer::sum);
        }
      }
      for (int x = area.x(); x + ANCHOR_LENGTH <= area.right(); x++) {
        if (pair.matches(a.x, a.y, ANCHOR_LENGTH, a.x - x, 0)) {
          votes.merge(new Shift(a.x - x, 0), 1, Integer::sum);
        }
      }
    }
    return bestShifts(votes);
  }

  /**
   * Returns likely shifts in any direction, best first. It runs a rolling hash over the changed
   * area.
   */
  List<Shift> anywhere() {
    int[] hashes = new int[anchors.size()];
    boolean[] wanted = new boolean[1 << 14];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = hash(pair.after(), anchors.get(i).y * pair.width() + anchors.get(i).x);
      wanted[hashes[i] >>> 18] = true;
    }
    Map<Shift, Integer> votes = new HashMap<>();
    int[] matches = new int[hashes.length];
    for (int y = area.y(); y < area.bottom() && hashes.length > 0; y++) {
      searchRow(y, wanted, hashes, matches, votes);
    }
    return bestShifts(votes);
  }

  private void searchRow(
      int y, boolean[] wanted, int[] hashes, int[] matches, Map<Shift, Integer> votes) {
    int[] before = pair.before();
    int row = y * pair.width();
    int leaving = 1;
    for (int i = 0; i < ANCHOR_LENGTH; i++) {
      leaving *= MULTIPLIER;
    }
    int hash = hash(before, row + area.x());
    int previous = ~hash;
    for (int x = area.x(), last = area.right() - ANCHOR_LENGTH; ; x++) {
      if (hash != previous && wanted[hash >>> 18]) {
        for (int i = 0; i < hashes.length; i++) {
          if (hashes[i] == hash && matches[i]++ < MAX_MATCHES_PER_ANCHOR) {
            votes.merge(new Shift(anchors.get(i).x - x, anchors.get(i).y - y), 1, Integer::sum);
          }
        }
      }
      if (x == last) {
        return;
      }
      previous = hash;
      hash =
          hash * MULTIPLIER
              + (before[row + x + ANCHOR_LENGTH] - leaving * before[row + x]) * MULTIPLIER;
    }
  }

  private static int hash(int[] pixels, int start) {
    int hash = 0;
    for (int i = 0; i < ANCHOR_LENGTH; i++) {
      hash = (hash + pixels[start + i]) * MULTIPLIER;
    }
    return hash;
  }

  private List<Shift> bestShifts(Map<Shift, Integer> votes) {
    return votes.entrySet().stream()
        .filter(entry -> isEnough(entry.getValue()))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(2)
        .map(Map.Entry::getKey)
        .toList();
  }

  private boolean isEnough(int votes) {
    return votes >= Math.max(2, anchors.size() / 5);
  }

  /** Spreads anchors evenly over the changed rows, each starting its search at another column. */
  private void pickAnchors(Region changed) {
    long step = Math.max(1, changed.area() / MAX_ANCHORS);
    long untilNext = step / 2;
    int attempt = 0;
    for (Rect rect : changed.rects()) {
      int room = rect.width() - ANCHOR_LENGTH + 1;
      for (int y = rect.y(); y < rect.bottom() && room > 0; y++) {
        untilNext -= rect.width();
        if (untilNext <= 0 && anchorInRow(rect.x(), y, room, attempt++ * 389 % room)) {
          untilNext = Math.max(untilNext + step, 1);
        }
      }
    }
  }

  private boolean anchorInRow(int left, int y, int room, int start) {
    for (int i = 0; i < room; i += ANCHOR_LENGTH) {
      int x = left + (start + i) % room;
      if (isDetailed(y * pair.width() + x) && !pair.matches(x, y, ANCHOR_LENGTH, 0, 0)) {
        return anchors.add(new Anchor(x, y));
      }
    }
    return false;
  }

  private boolean isDetailed(int start) {
    int steps = 0;
    for (int i = start + 1; i < start + ANCHOR_LENGTH; i++) {
      steps += pair.after()[i] != pair.after()[i - 1] ? 1 : 0;
    }
    return steps >= 6;
  }
}
