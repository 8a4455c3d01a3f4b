package org.casement.people;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The workbench, as calls need it. It is called on the people's thread, and must not block. */
public interface Caller {
  /**
   * A call that has not led to a room yet.
   *
   * @param digits empty between two who have spoken before
   * @param accepted whether the callee has
   * @param needsConfirming whether the caller has yet to say that the digits match
   */
  record Ring(
      boolean incoming, String name, String digits, boolean accepted, boolean needsConfirming) {}

  /** How a call's ringing has ended. The last is the callee's. */
  enum Outcome {
    ACCEPTED,
    DECLINED,
    BUSY,
    NO_ANSWER,
    UNREACHABLE,
    UNCONFIRMED,
    MISSED
  }

  /** {@code problem} is a sentence, or empty. */
  void show(List<Person> people, Optional<Ring> ring, String problem);

  void ended(String name, Outcome outcome);

  boolean isInRoom();

  /** Opens a room on that backend unless it hosts one, lets this key in, and gives the link. */
  CompletableFuture<String> host(String signaling, String key);

  void join(String link);
}
