package org.casement.people;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.Peer;
import org.casement.room.Message;
import org.jspecify.annotations.Nullable;

/** What both ends of a call's channel have in common. It belongs to the people's thread. */
abstract class CallLine implements Phone.Line, ChannelListener {
  /** How long a last message gets to arrive, and a stranger to ring. */
  private static final long GRACE_MILLIS = 5_000;

  final LongSupplier clock;

  private final Phone phone;
  private final List<Message> unsent = new ArrayList<>();
  private @Nullable Peer peer;
  private long endsAt;

  CallLine(Phone phone, LongSupplier clock) {
    this.phone = phone;
    this.clock = clock;
    endsAt = clock.getAsLong() + 4 * Phone.RING_MILLIS;
  }

  abstract void transmit(byte[] message);

  /** Returns whether the channel is alive. */
  abstract boolean keepUp();

  abstract void release();

  /** Returns false once it is over, and has been released. */
  final boolean tick() {
    if (clock.getAsLong() < endsAt && keepUp()) {
      return true;
    }
    phone.lost(this);
    release();
    return false;
  }

  final void broken() {
    endsAt = Long.MIN_VALUE;
  }

  @Override
  public final void established(Peer proven) {
    peer = proven;
    unsent.forEach(this::send);
  }

  @Override
  public final void received(byte[] bytes) {
    Message.parse(bytes).forEach(message -> phone.received(this, message));
  }

  @Override
  public final Peer peer() {
    return Objects.requireNonNull(peer);
  }

  @Override
  public final void send(Message message) {
    if (peer == null) {
      unsent.add(message);
    } else {
      transmit(message.bytes());
    }
  }

  @Override
  public final void hangUp() {
    endsAt = Math.min(endsAt, clock.getAsLong() + GRACE_MILLIS);
  }
}
