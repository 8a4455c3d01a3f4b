package org.casement.people;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.Peer;
import org.casement.room.protocol.JsonFields;
import org.jspecify.annotations.Nullable;

/**
 * The base of both ends of a call's secure channel. It queues messages until the handshake is done,
 * and closes the channel at a deadline. Use it on the people thread only.
 */
abstract class CallChannel implements CallStateMachine.Channel, ChannelListener {
  /**
   * How long the channel stays open after the call has ended, so that the last message can arrive.
   */
  private static final long GRACE_MILLIS = 5_000;

  final LongSupplier clock;

  private final CallStateMachine calls;
  private final List<JsonFields> pending = new ArrayList<>();
  private @Nullable Peer peer;
  private long deadline;

  CallChannel(CallStateMachine calls, LongSupplier clock) {
    this.calls = calls;
    this.clock = clock;
    deadline = clock.getAsLong() + 4 * CallStateMachine.RING_MILLIS;
  }

  abstract void transmit(byte[] message);

  /** Runs the secure channel's timers, and returns whether it is still alive. */
  abstract boolean tickChannel();

  /** Closes the underlying signaling connection. */
  abstract void release();

  /** Returns false once the channel has ended and been released. */
  final boolean tick() {
    if (clock.getAsLong() < deadline && tickChannel()) {
      return true;
    }
    calls.channelLost(this);
    release();
    return false;
  }

  /** Makes the next tick end the channel. */
  final void markBroken() {
    deadline = Long.MIN_VALUE;
  }

  @Override
  public final void established(Peer authenticated) {
    peer = authenticated;
    pending.forEach(this::send);
  }

  @Override
  public final void received(byte[] bytes) {
    JsonFields.parse(bytes).forEach(message -> calls.received(this, message));
  }

  @Override
  public final Peer peer() {
    return Objects.requireNonNull(peer);
  }

  @Override
  public final void send(JsonFields message) {
    if (peer == null) {
      pending.add(message);
    } else {
      transmit(message.bytes());
    }
  }

  @Override
  public final void closeAfterFlush() {
    deadline = Math.min(deadline, clock.getAsLong() + GRACE_MILLIS);
  }
}
