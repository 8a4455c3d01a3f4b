package org.casement.people;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The workbench's side of calls: it shows people and calls, and opens or joins the room. Its
 * methods are called on the people thread, and must not block.
 */
public interface CallUi {
  /**
   * A call that has not led to a room yet.
   *
   * @param name the other person's name
   * @param digits the six digits to compare, or empty if both sides know each other from an earlier
   *     call
   * @param accepted whether the callee has accepted
   * @param needsConfirming whether the caller has yet to confirm that the digits match
   */
  record PendingCall(
      boolean incoming, String name, String digits, boolean accepted, boolean needsConfirming) {}

  /** How a call has ended. Only the callee gets {@link #MISSED}. */
  enum Outcome {
    ACCEPTED,
    DECLINED,
    BUSY,
    NO_ANSWER,
    UNREACHABLE,
    UNCONFIRMED,
    MISSED
  }

  /**
   * Shows who can be called, and the call in progress.
   *
   * @param problem a sentence for the user, or empty
   */
  void show(List<Person> people, Optional<PendingCall> call, String problem);

  void ended(String name, Outcome outcome);

  boolean isInRoom();

  /**
   * Opens a room on this signaling backend, unless the workbench already hosts one, and admits the
   * guest with this key without a join request. The result is the room's link.
   */
  CompletableFuture<String> host(String signaling, String key);

  void join(String link);
}
