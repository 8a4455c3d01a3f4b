package org.casement.people;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.casement.encryption.Peer;
import org.casement.room.model.Labels;
import org.casement.room.protocol.JsonFields;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a call from ringing until both people have the room's link. There is at most one call at a
 * time, incoming or outgoing. docs/protocol.md describes the messages.
 *
 * <p>Use it on the people thread only. The clock is passed in, and {@link #tick} applies the
 * timeouts.
 */
final class CallStateMachine {
  private static final Logger LOG = LoggerFactory.getLogger(CallStateMachine.class);

  static final long RING_MILLIS = 30_000;
  private static final long CONNECT_MILLIS = 10_000;
  static final int MAX_ATTEMPTS = 20;
  static final long ATTEMPT_WINDOW_MILLIS = 600_000;

  /** A secure channel to the other person. */
  interface Channel {
    Peer peer();

    void send(JsonFields message);

    /** Closes the channel once what has been sent has had time to arrive. */
    void closeAfterFlush();
  }

  private enum State {
    /** Outgoing: the callee has not answered {@code ring} yet. */
    DIALLING,
    /** Outgoing: the callee's user is being asked. */
    RINGING_REMOTE,
    /**
     * Outgoing: the callee has accepted a first call, and the caller has yet to confirm the digits.
     */
    CONFIRMING,
    /** Incoming: this user is being asked. */
    RINGING_LOCAL,
    /** Incoming: this user has accepted, and waits for the room's link. */
    JOINING,
    /** Outgoing: the room is being opened. */
    HOSTING
  }

  private final CallUi ui;
  private final Contacts contacts;
  private final Executor thread;
  private final LongSupplier clock;
  private final Consumer<String> problems;
  private @Nullable Channel channel;
  private State state = State.DIALLING;
  private String peerName = "";
  private String signaling = "";
  private String digits = "";
  private boolean confirmed;
  private long deadline;

  /**
   * For each channel that was given its digits but has not sent {@code ring}, the time at which it
   * got them.
   */
  private final Map<Channel, Long> attempts = new HashMap<>();

  CallStateMachine(
      CallUi ui,
      Contacts contacts,
      Executor thread,
      LongSupplier clock,
      Consumer<String> problems) {
    this.ui = ui;
    this.contacts = contacts;
    this.thread = thread;
    this.clock = clock;
    this.problems = problems;
  }

  /** Returns the call to show to the user, if any. */
  Optional<CallUi.PendingCall> pendingCall() {
    // The callee keeps showing the digits after accepting, so that the caller can compare them.
    if (channel == null || state == State.HOSTING || (state == State.JOINING && digits.isEmpty())) {
      return Optional.empty();
    }
    boolean incoming = state == State.RINGING_LOCAL || state == State.JOINING;
    boolean accepted = state == State.CONFIRMING || state == State.JOINING;
    return Optional.of(
        new CallUi.PendingCall(
            incoming,
            peerName,
            digits,
            accepted,
            !incoming && state != State.DIALLING && !confirmed));
  }

  /**
   * Returns whether a caller may learn the six digits of its channel. An attacker could disconnect
   * before ringing and retry until the digits match another channel's, so unknown callers share a
   * limited number of attempts.
   */
  boolean allowsAttempt(Channel from, String key) {
    attempts.values().removeIf(at -> clock.getAsLong() - at >= ATTEMPT_WINDOW_MILLIS);
    if (attempts.size() < MAX_ATTEMPTS) {
      attempts.put(from, clock.getAsLong());
      return true;
    }
    problems.accept(
        "Many calls were started and abandoned, which may be an attempt to fake the six digits, so calls from unknown people are refused for up to ten minutes.");
    return contacts.knowsKey(key);
  }

  boolean isIdle() {
    return channel == null;
  }

  /** Starts an outgoing call. The channel's handshake need not be complete yet. */
  void call(Channel opened, Person person, String ownName, String roomSignaling) {
    enter(opened, person.name(), State.DIALLING, CONNECT_MILLIS);
    signaling = roomSignaling;
    opened.send(
        JsonFields.of("ring")
            .with("name", ownName)
            .with("known", contacts.knows(person.key(), person.name())));
  }

  void received(Channel from, JsonFields message) {
    if (from != channel) {
      if (message.type().equals("ring")) {
        incomingCall(from, message);
      }
      return;
    }
    boolean calling =
        state == State.DIALLING || state == State.RINGING_REMOTE || state == State.CONFIRMING;
    String type = message.type();
    if (state == State.DIALLING && type.equals("ringing")) {
      enter(from, peerName, State.RINGING_REMOTE, RING_MILLIS);
      digits = digitsUnlessKnown(from, message);
      confirmed = contacts.knows(from.peer().key(), peerName);
    } else if (state == State.RINGING_REMOTE && type.equals("accepted")) {
      enter(from, peerName, State.CONFIRMING, RING_MILLIS);
      inviteIfConfirmed(from);
    } else if (state == State.JOINING && type.equals("room")) {
      // The caller sends the link only after confirming the digits, so it is safe to remember
      // them.
      problems.accept(contacts.remember(from.peer().key(), peerName));
      end(null);
      ui.join(message.text("link"));
    } else if (type.equals("busy") && calling) {
      end(CallUi.Outcome.BUSY);
    } else if (type.equals("hangUp")) {
      end(calling ? CallUi.Outcome.DECLINED : CallUi.Outcome.MISSED);
    }
  }

  void accept() {
    if (channel != null && state == State.RINGING_LOCAL) {
      enter(channel, peerName, State.JOINING, RING_MILLIS + CONNECT_MILLIS);
      channel.send(JsonFields.of("accepted"));
    }
  }

  /**
   * Records that the caller has seen these digits on both screens. This may come before the callee
   * accepts.
   */
  void confirm(String seen) {
    if (channel != null
        && seen.equals(digits)
        && (state == State.RINGING_REMOTE || state == State.CONFIRMING)) {
      confirmed = true;
      inviteIfConfirmed(channel);
    }
  }

  /** Declines an incoming call, or cancels an outgoing one. */
  void hangUp() {
    hangUpWith(null);
  }

  void channelLost(Channel lost) {
    if (lost == channel) {
      end(state == State.RINGING_LOCAL ? CallUi.Outcome.MISSED : CallUi.Outcome.UNREACHABLE);
    }
  }

  void tick() {
    if (channel != null && clock.getAsLong() >= deadline) {
      hangUpWith(
          switch (state) {
            case RINGING_REMOTE -> CallUi.Outcome.NO_ANSWER;
            case CONFIRMING -> CallUi.Outcome.UNCONFIRMED;
            case RINGING_LOCAL -> CallUi.Outcome.MISSED;
            default -> CallUi.Outcome.UNREACHABLE;
          });
    }
  }

  private void incomingCall(Channel from, JsonFields ring) {
    if (channel != null || ui.isInRoom()) {
      from.send(JsonFields.of("busy"));
      from.closeAfterFlush();
      return;
    }
    attempts.remove(from);
    // The callee's timeout is the longer one, so that the caller's always expires first.
    enter(
        from,
        Labels.clean(ring.text("name"), "Someone"),
        State.RINGING_LOCAL,
        RING_MILLIS + CONNECT_MILLIS);
    digits = digitsUnlessKnown(from, ring);
    from.send(JsonFields.of("ringing").with("known", contacts.knows(from.peer().key(), peerName)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback ends the call either way.
  private void inviteIfConfirmed(Channel to) {
    if (state != State.CONFIRMING || !confirmed) {
      return;
    }
    enter(to, peerName, State.HOSTING, RING_MILLIS);
    problems.accept(contacts.remember(to.peer().key(), peerName));
    ui.host(signaling, to.peer().key())
        .whenCompleteAsync(
            (link, failure) -> {
              if (to == channel && failure == null) {
                to.send(JsonFields.of("room").with("link", link));
                end(CallUi.Outcome.ACCEPTED);
              } else if (to == channel) {
                hangUp();
              }
            },
            thread);
  }

  private String digitsUnlessKnown(Channel from, JsonFields message) {
    return message.flag("known") && contacts.knows(from.peer().key(), peerName)
        ? ""
        : from.peer().digits();
  }

  private void enter(Channel nextChannel, String name, State next, long millis) {
    digits = nextChannel == channel ? digits : "";
    channel = nextChannel;
    peerName = name;
    state = next;
    deadline = clock.getAsLong() + millis;
  }

  private void hangUpWith(CallUi.@Nullable Outcome outcome) {
    if (channel != null) {
      channel.send(JsonFields.of("hangUp"));
      end(outcome);
    }
  }

  private void end(CallUi.@Nullable Outcome outcome) {
    Objects.requireNonNull(channel).closeAfterFlush();
    channel = null;
    if (outcome != null) {
      LOG.info("A call ended: {}", outcome);
      ui.ended(peerName, outcome);
    }
  }
}
