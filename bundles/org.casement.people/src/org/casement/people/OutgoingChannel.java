package org.casement.people;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.InvitationLink;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;

/** The caller's end of a call's secure channel. */
final class OutgoingChannel extends CallChannel {
  private final GuestChannel channel;
  private final Executor thread;
  private @Nullable Wire wire;
  private boolean released;

  OutgoingChannel(
      CallStateMachine calls,
      LongSupplier clock,
      Executor thread,
      ChannelFactory channels,
      InvitationLink endpoint) {
    super(calls, clock);
    this.thread = thread;
    channel =
        channels.connect(
            endpoint, frame -> Optional.ofNullable(wire).ifPresent(open -> open.send(frame)), this);
  }

  /** Connects to the callee's endpoint. It blocks, so do not call it on the people thread. */
  void dial(InvitationLink endpoint, List<Dialer> dialers) {
    var listener =
        new Wire.Listener() {
          @Override
          public void received(byte[] frame) {
            thread.execute(() -> channel.receive(frame, clock.getAsLong()));
          }

          @Override
          public void closed(String cause) {
            thread.execute(OutgoingChannel.this::markBroken);
          }
        };
    try {
      Wire opened =
          dialers.stream()
              .filter(dialer -> dialer.dials(endpoint.via()))
              .findFirst()
              .orElseThrow(() -> new SignalingException("No backend dials it."))
              .dial(
                  new Entrance(endpoint.page(), "", endpoint.via()),
                  endpoint.destination(),
                  listener);
      thread.execute(
          () -> {
            wire = opened;
            if (released) {
              release();
            }
          });
    } catch (SignalingException | RuntimeException e) {
      listener.closed("");
    }
  }

  @Override
  void transmit(byte[] message) {
    channel.send(message, clock.getAsLong());
  }

  @Override
  boolean tickChannel() {
    return wire == null || channel.tick(clock.getAsLong());
  }

  @Override
  void release() {
    released = true;
    Optional.ofNullable(wire).ifPresent(open -> People.runInBackground(open::close));
  }
}
