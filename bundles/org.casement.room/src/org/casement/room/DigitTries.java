package org.casement.room;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Limits the tries that someone in the middle gets at making the digits match. A guest learns its
 * digits from the host's number, and can hang up if they do not suit it. The count is for the whole
 * room, because a relay can make up addresses.
 */
final class DigitTries {
  /** Handshakes that were given the number, and ended with no request to join. */
  static final int MOST_UNSEEN = 20;

  /**
   * Beyond what is left of those, this many may have the number at once. The rest wait their turn.
   */
  static final int AT_ONCE = 50;

  /** Requests by the short code that were taken back or refused before the host had decided. */
  static final int MOST_WITHDRAWN = 100;

  private final Set<Visit> byCode = new HashSet<>();
  private final Set<Visit> byLink = new HashSet<>();
  private int unseen;
  private int withdrawn;

  /**
   * The short code is retired then. A new one would only give a relay, which learns it, more tries.
   */
  boolean areSpent() {
    return unseen >= MOST_UNSEEN || withdrawn >= MOST_WITHDRAWN;
  }

  /**
   * Gives a guest who waits for it the host's number, unless it must wait or is too late.
   *
   * @param refusal what a request to join would be told now
   */
  void serve(Visit visit, Supplier<Optional<Farewell>> refusal) {
    if (visit.ticket.isPresent()) {
      visit.sendNumber();
    } else if (visit.linkSecret().isPresent()) {
      byLink.add(visit);
      visit.sendNumber();
    } else if (areSpent()) {
      visit.end(Farewell.RENEWED);
    } else {
      // One that is sure to be refused, even if the room is unlocked meanwhile, is no try.
      visit.refusal = refusal.get();
      if (visit.refusal.isPresent()) {
        visit.sendNumber();
      } else if (unseen + byCode.size() < MOST_UNSEEN + AT_ONCE) {
        byCode.add(visit);
        visit.sendNumber();
      }
    }
  }

  void knocked(Visit visit, boolean refused) {
    byLink.remove(visit);
    if (byCode.remove(visit) && refused) {
      withdrawn++;
    }
  }

  /** Call it before the visit is ended. */
  void ending(Visit visit, Farewell reason) {
    if (byCode.remove(visit) || byLink.remove(visit)) {
      unseen++;
    } else if (visit.isWaiting()
        && visit.linkSecret().isEmpty()
        && (reason == Farewell.LEFT || reason == Farewell.LOST)) {
      withdrawn++;
    }
  }

  /** For a new invitation. */
  void reset() {
    byCode.clear();
    byLink.clear();
    unseen = 0;
    withdrawn = 0;
  }
}
