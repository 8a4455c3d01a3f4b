package org.casement.room;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.casement.encryption.Peer;

/** The rules of admission. Where a guest comes from plays no part in them. */
final class Doorman {
  static final int MOST_WAITING = 500;

  final Passes passes;

  private final Set<String> turnedAway = new HashSet<>();
  private final Set<String> expected = new HashSet<>();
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

  boolean anyonePresents() {
    return anyonePresents;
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
  }

  void forgive(String key) {
    turnedAway.remove(key);
  }

  Optional<Farewell> refusal(long waiting) {
    if (locked) {
      return Optional.of(Farewell.LOCKED);
    }
    return waiting >= MOST_WAITING ? Optional.of(Farewell.FULL) : Optional.empty();
  }

  boolean admitsUnasked(Peer peer) {
    return (admission == Admission.LINK || passes.find(peer.key()).isPresent())
        && peer.knowsSecret()
        && !turnedAway.contains(peer.key());
  }
}
