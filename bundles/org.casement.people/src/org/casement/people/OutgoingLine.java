package org.casement.people;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.InvitationLink;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;

/** The caller's end of a call's channel. */
final class OutgoingLine extends CallLine {
  private final GuestChannel channel;
  private final Executor thread;
  private @Nullable Wire wire;
  private boolean released;

  OutgoingLine(
      Phone phone, LongSupplier clock, Executor thread, Identity identity, InvitationLink bell) {
    super(phone, clock);
    this.thread = thread;
    channel =
        new GuestChannel(
            identity,
            bell.invitation(),
            true,
            new SecureRandom(),
            frame -> Optional.ofNullable(wire).ifPresent(open -> open.send(frame)),
            this);
  }

  /** Blocks, so it is not for the people's thread. */
  void dial(InvitationLink bell, List<Dialer> dialers) {
    var listener =
        new Wire.Listener() {
          @Override
          public void received(byte[] frame) {
            thread.execute(() -> channel.receive(frame, clock.getAsLong()));
          }

          @Override
          public void closed(String cause) {
            thread.execute(OutgoingLine.this::broken);
          }
        };
    try {
      Wire opened =
          dialers.stream()
              .filter(dialer -> dialer.dials(bell.via()))
              .findFirst()
              .orElseThrow(() -> new SignalingException("No backend dials it."))
              .dial(new Entrance(bell.page(), "", bell.via()), bell.destination(), listener);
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
  boolean keepUp() {
    return wire == null || channel.tick(clock.getAsLong());
  }

  @Override
  void release() {
    released = true;
    Optional.ofNullable(wire).ifPresent(open -> People.inBackground(open::close));
  }
}
