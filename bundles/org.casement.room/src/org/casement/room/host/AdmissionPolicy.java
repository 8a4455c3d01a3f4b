package org.casement.room.host;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.encryption.Peer;
import org.casement.room.model.Admission;
import org.casement.room.model.DisconnectReason;

/**
 * The rules for who gets into a room. A guest is known by its key; its network address grants
 * nothing.
 */
public final class AdmissionPolicy {
  static final int MAX_WAITING = 500;
  static final int MAX_ADMITTED = 1_000;
  static final int MAX_HANDSHAKES = 200;

  final Passes passes;

  private final Set<String> rejected = new HashSet<>();
  private final Set<String> expected = new HashSet<>();
  private final Set<String> notPresenting = new HashSet<>();
  private Admission admission;
  private boolean anyonePresents;
  private boolean locked;

  AdmissionPolicy(Admission admission, boolean anyonePresents, Passes passes) {
    this.passes = passes;
    this.admission = admission;
    this.anyonePresents = anyonePresents;
  }

  public void setRules(Admission admission, boolean anyonePresents) {
    this.admission = admission;
    this.anyonePresents = anyonePresents;
  }

  /** Whether a guest with this key may present without asking. */
  boolean mayPresent(String key) {
    return anyonePresents && !notPresenting.contains(key);
  }

  /** The decision is kept by key, so that it still applies if the guest joins again. */
  void setMayPresent(String key, boolean may) {
    if (may) {
      notPresenting.remove(key);
    } else {
      notPresenting.add(key);
    }
  }

  /** The host has called the holder of this key, who is admitted once without a request. */
  public void expect(String key) {
    expected.add(key);
  }

  /** True once for a guest whom the host has called. */
  boolean takeExpected(Peer peer) {
    return peer.knowsSecret() && expected.remove(peer.key());
  }

  boolean isLocked() {
    return locked;
  }

  public void setLocked(boolean locked) {
    this.locked = locked;
  }

  /** After this, the link alone no longer admits this key. */
  void reject(String key) {
    rejected.add(key);
    expected.remove(key);
  }

  void clearRejection(String key) {
    rejected.remove(key);
  }

  /**
   * Whether to begin another handshake. No single origin can take every slot, and some are reserved
   * for guests who return with a ticket.
   *
   * @param handshaking the origins of the connections that have not asked to join yet
   */
  static boolean allowsHandshake(String origin, boolean byTicket, List<String> handshaking) {
    return byTicket
        ? handshaking.size() < 2 * MAX_HANDSHAKES
        : handshaking.size() < MAX_HANDSHAKES
            && (origin.isEmpty()
                || Collections.frequency(handshaking, origin) < MAX_HANDSHAKES * 3 / 4);
  }

  /** Why a new join request must be refused, if it must. */
  Optional<DisconnectReason> refusal(long waiting, int admitted) {
    if (locked) {
      return Optional.of(DisconnectReason.LOCKED);
    }
    return waiting >= MAX_WAITING || waiting + admitted >= MAX_ADMITTED
        ? Optional.of(DisconnectReason.FULL)
        : Optional.empty();
  }

  /**
   * A link that has been {@code exposed} to a server proves nothing, but a trusted key still does.
   */
  boolean admitsAutomatically(Peer peer, boolean exposed) {
    return ((admission == Admission.LINK && !exposed) || passes.find(peer.key()).isPresent())
        && peer.knowsSecret()
        && !rejected.contains(peer.key());
  }
}
