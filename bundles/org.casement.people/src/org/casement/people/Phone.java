package org.casement.people;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.casement.encryption.Peer;
import org.casement.room.Message;
import org.jspecify.annotations.Nullable;

/**
 * The one call that can be ringing, in either direction. It has no thread and no clock of its own.
 */
final class Phone {
  static final long RING_MILLIS = 30_000;
  private static final long REACH_MILLIS = 10_000;
  static final int MOST_TRIES = 20;
  static final long TRIES_MILLIS = 600_000;

  /** A secure channel to the other side. */
  interface Line {
    Peer peer();

    void send(Message message);

    /** After what has been sent has arrived. */
    void hangUp();
  }

  private enum Step {
    DIALLING,
    RINGING_THERE,
    /** The callee has accepted a first call, and the caller has not confirmed the digits yet. */
    CONFIRMING,
    RINGING_HERE,
    JOINING,
    HOSTING
  }

  private final Caller caller;
  private final Contacts contacts;
  private final Executor thread;
  private final LongSupplier clock;
  private final Consumer<String> problems;
  private @Nullable Line line;
  private Step step = Step.DIALLING;
  private String other = "";
  private String signaling = "";
  private String digits = "";
  private boolean confirmed;
  private long until;

  /** When each stranger who has not rung learnt its digits. */
  private final Map<Line, Long> tries = new HashMap<>();

  Phone(
      Caller caller,
      Contacts contacts,
      Executor thread,
      LongSupplier clock,
      Consumer<String> problems) {
    this.caller = caller;
    this.contacts = contacts;
    this.thread = thread;
    this.clock = clock;
    this.problems = problems;
  }

  Optional<Caller.Ring> ring() {
    // The callee's digits stay after it has accepted, for the caller to compare.
    if (line == null || step == Step.HOSTING || (step == Step.JOINING && digits.isEmpty())) {
      return Optional.empty();
    }
    boolean incoming = step == Step.RINGING_HERE || step == Step.JOINING;
    boolean accepted = step == Step.CONFIRMING || step == Step.JOINING;
    return Optional.of(
        new Caller.Ring(
            incoming, other, digits, accepted, !incoming && step != Step.DIALLING && !confirmed));
  }

  /**
   * Whether a caller may learn its digits. It can then hang up unseen and try again until they suit
   * it, so strangers get only so many tries.
   */
  boolean grantsTry(Line from, String key) {
    tries.values().removeIf(at -> clock.getAsLong() - at >= TRIES_MILLIS);
    if (tries.size() < MOST_TRIES) {
      tries.put(from, clock.getAsLong());
      return true;
    }
    problems.accept(
        "Many calls were begun and broken off, as by someone who tries to fake the digits, so first calls are refused for up to ten minutes.");
    return contacts.knowsKey(key);
  }

  boolean isIdle() {
    return line == null;
  }

  /** The line need not be established yet. */
  void call(Line opened, Person person, String ownName, String roomSignaling) {
    begin(opened, person.name(), Step.DIALLING, REACH_MILLIS);
    signaling = roomSignaling;
    opened.send(
        Message.of("ring")
            .with("name", ownName)
            .with("known", contacts.knows(person.key(), person.name())));
  }

  void received(Line from, Message message) {
    if (from != line) {
      if (message.type().equals("ring")) {
        rung(from, message);
      }
      return;
    }
    boolean calling =
        step == Step.DIALLING || step == Step.RINGING_THERE || step == Step.CONFIRMING;
    String type = message.type();
    if (step == Step.DIALLING && type.equals("ringing")) {
      begin(from, other, Step.RINGING_THERE, RING_MILLIS);
      digits = digitsUnlessKnown(from, message);
      confirmed = contacts.knows(from.peer().key(), other);
    } else if (step == Step.RINGING_THERE && type.equals("accepted")) {
      begin(from, other, Step.CONFIRMING, RING_MILLIS);
      inviteIfConfirmed(from);
    } else if (step == Step.JOINING && type.equals("room")) {
      // Only now has the caller confirmed the digits too.
      problems.accept(contacts.remember(from.peer().key(), other));
      end(null);
      caller.join(message.text("link"));
    } else if (type.equals("busy") && calling) {
      end(Caller.Outcome.BUSY);
    } else if (type.equals("hangUp")) {
      end(calling ? Caller.Outcome.DECLINED : Caller.Outcome.MISSED);
    }
  }

  void accept() {
    if (line != null && step == Step.RINGING_HERE) {
      begin(line, other, Step.JOINING, RING_MILLIS + REACH_MILLIS);
      line.send(Message.of("accepted"));
    }
  }

  /** The caller has seen these digits on both screens. It counts before the callee accepts, too. */
  void confirm(String seen) {
    if (line != null
        && seen.equals(digits)
        && (step == Step.RINGING_THERE || step == Step.CONFIRMING)) {
      confirmed = true;
      inviteIfConfirmed(line);
    }
  }

  /** Declines a call, or withdraws one. */
  void hangUp() {
    giveUp(null);
  }

  void lost(Line broken) {
    if (broken == line) {
      end(step == Step.RINGING_HERE ? Caller.Outcome.MISSED : Caller.Outcome.UNREACHABLE);
    }
  }

  void tick() {
    if (line != null && clock.getAsLong() >= until) {
      giveUp(
          switch (step) {
            case RINGING_THERE -> Caller.Outcome.NO_ANSWER;
            case CONFIRMING -> Caller.Outcome.UNCONFIRMED;
            case RINGING_HERE -> Caller.Outcome.MISSED;
            default -> Caller.Outcome.UNREACHABLE;
          });
    }
  }

  private void rung(Line from, Message ring) {
    if (line != null || caller.isInRoom()) {
      from.send(Message.of("busy"));
      from.hangUp();
      return;
    }
    tries.remove(from);
    // It rings a little longer here, so that the caller's own limit comes first.
    begin(
        from,
        Message.label(ring.text("name"), "Someone"),
        Step.RINGING_HERE,
        RING_MILLIS + REACH_MILLIS);
    digits = digitsUnlessKnown(from, ring);
    from.send(Message.of("ringing").with("known", contacts.knows(from.peer().key(), other)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome is the end of the call.
  private void inviteIfConfirmed(Line to) {
    if (step != Step.CONFIRMING || !confirmed) {
      return;
    }
    begin(to, other, Step.HOSTING, RING_MILLIS);
    problems.accept(contacts.remember(to.peer().key(), other));
    caller
        .host(signaling, to.peer().key())
        .whenCompleteAsync(
            (link, failure) -> {
              if (to == line && failure == null) {
                to.send(Message.of("room").with("link", link));
                end(Caller.Outcome.ACCEPTED);
              } else if (to == line) {
                hangUp();
              }
            },
            thread);
  }

  private String digitsUnlessKnown(Line from, Message theirs) {
    return theirs.flag("known") && contacts.knows(from.peer().key(), other)
        ? ""
        : from.peer().digits();
  }

  private void begin(Line on, String name, Step next, long millis) {
    digits = on == line ? digits : "";
    line = on;
    other = name;
    step = next;
    until = clock.getAsLong() + millis;
  }

  private void giveUp(Caller.@Nullable Outcome outcome) {
    if (line != null) {
      line.send(Message.of("hangUp"));
      end(outcome);
    }
  }

  private void end(Caller.@Nullable Outcome outcome) {
    Objects.requireNonNull(line).hangUp();
    line = null;
    if (outcome != null) {
      caller.ended(other, outcome);
    }
  }
}
