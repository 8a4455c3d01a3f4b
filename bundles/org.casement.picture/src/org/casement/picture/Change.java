package org.casement.picture;

import java.util.ArrayList;
import java.util.List;

/** What turns one picture into another: the moves in order, then new pixels for {@code dirty}. */
record Change(List<Move> moves, Region dirty) {
  static final Change NONE = new Change(List.of(), Region.EMPTY);
  private static final int MOST_MOVES = 8;

  static Change of(Region dirty) {
    return new Change(List.of(), dirty);
  }

  boolean isEmpty() {
    return moves.isEmpty() && dirty.isEmpty();
  }

  /** Every pixel that may differ afterwards. */
  Region touched() {
    return dirty.union(Region.of(moves.stream().map(Move::target).toList()));
  }

  /** One change with the effect of both, whose size does not grow with the number merged. */
  Change then(Change next) {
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
      } else if (moves.size() == MOST_MOVES) {
        return of(touched().union(move.target()));
      }
    }
    longer.add(added);
    Region carried = dirty.shifted(move.dx(), move.dy()).within(added.target());
    return new Change(longer, lost.minus(added.target()).union(carried));
  }
}
