package org.casement.room;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.encryption.Peer;

/** The rules of admission. Where a guest comes from grants nothing. */
final class Doorman {
  static final int MOST_WAITING = 500;
  static final int MOST_ADMITTED = 1_000;
  static final int MOST_STRANGERS = 200;

  final Passes passes;

  private final Set<String> turnedAway = new HashSet<>();
  private final Set<String> expected = new HashSet<>();
  private final Set<String> notPresenting = new HashSet<>();
  private Admission admission;
  private boolean anyonePresents;
  private boolean locked;

  Doorman(Admission admission, boolean anyonePresents, Passes passes) {
    this.passes = passes;
    this.admission = admission;
    this.anyonePresents = anyonePresents;
  }

  void setRules(Admission admission, boolean anyonePresents) {
    this.admission = admission;
    this.anyonePresents = anyonePresents;
  }

  /** Whether a guest with this key may present without asking. */
  boolean letsPresent(String key) {
    return anyonePresents && !notPresenting.contains(key);
  }

  /** The host's decision also holds when the guest comes back. */
  void setMayPresent(String key, boolean may) {
    if (may) {
      notPresenting.remove(key);
    } else {
      notPresenting.add(key);
    }
  }

  void expect(String key) {
    expected.add(key);
  }

  /** True once for someone whom the host has called. */
  boolean wasExpecting(Peer peer) {
    return peer.knowsSecret() && expected.remove(peer.key());
  }

  boolean isLocked() {
    return locked;
  }

  void setLocked(boolean locked) {
    this.locked = locked;
  }

  /** From now on, the link alone does not let this key in. */
  void remember(String unwanted) {
    turnedAway.add(unwanted);
    expected.remove(unwanted);
  }

  void forgive(String key) {
    turnedAway.remove(key);
  }

  /**
   * Whether to begin a handshake, given the origins of those who have not knocked yet. No one
   * origin can take every place, and some are kept for guests who return.
   */
  static boolean hasTimeFor(String origin, boolean byTicket, List<String> strangers) {
    return byTicket
        ? strangers.size() < 2 * MOST_STRANGERS
        : strangers.size() < MOST_STRANGERS
            && (origin.isEmpty()
                || Collections.frequency(strangers, origin) < MOST_STRANGERS * 3 / 4);
  }

  Optional<Farewell> refusal(long waiting, int admitted) {
    if (locked) {
      return Optional.of(Farewell.LOCKED);
    }
    return waiting >= MOST_WAITING || waiting + admitted >= MOST_ADMITTED
        ? Optional.of(Farewell.FULL)
        : Optional.empty();
  }

  boolean admitsUnasked(Peer peer) {
    return (admission == Admission.LINK || passes.find(peer.key()).isPresent())
        && peer.knowsSecret()
        && !turnedAway.contains(peer.key());
  }
}
