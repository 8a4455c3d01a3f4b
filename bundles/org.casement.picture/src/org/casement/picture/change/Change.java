package org.casement.picture.change;

import java.util.ArrayList;
import java.util.List;

/**
 * The difference between two pictures: apply the moves in order, then replace the pixels in {@code
 * dirty}.
 */
public record Change(List<Move> moves, Region dirty) {
  public static final Change NONE = new Change(List.of(), Region.EMPTY);
  private static final int MAX_MOVES = 8;

  public static Change of(Region dirty) {
    return new Change(List.of(), dirty);
  }

  public boolean isEmpty() {
    return moves.isEmpty() && dirty.isEmpty();
  }

  /** Returns every pixel that this change may alter. */
  public Region touched() {
    return dirty.union(Region.of(moves.stream().map(Move::target).toList()));
  }

  /**
   * Merges this change with the next one. The result's size stays bounded, however many are merged.
   */
  public Change then(Change next) {
    if (isEmpty()) {
      return next;
    }
    Change merged = this;
    for (Move move : next.moves) {
      merged = merged.then(move);
    }
    return new Change(merged.moves, merged.dirty.union(next.dirty).simplified());
  }

  private Change then(Move move) {
    var longer = new ArrayList<>(moves);
    Region lost = dirty;
    Move added = move;
    if (!moves.isEmpty()) {
      // Steps of one scroll or drag become a single, longer move.
      Move last = moves.get(moves.size() - 1);
      var both = move.target().intersection(last.target().shifted(move.dx(), move.dy()));
      if (both.area() * 2 > move.target().area()) {
        added = new Move(both, last.dx() + move.dx(), last.dy() + move.dy());
        lost = dirty.union(last.target()).union(move.target());
        longer.remove(longer.size() - 1);
      } else if (moves.size() == MAX_MOVES) {
        return of(touched().union(move.target()));
      }
    }
    longer.add(added);
    Region carried = dirty.shifted(move.dx(), move.dy()).within(added.target());
    return new Change(longer, lost.minus(added.target()).union(carried));
  }
}
