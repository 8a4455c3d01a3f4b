package org.casement.people;

import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Invitation;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/**
 * Accepts incoming calls on one signaling backend. It is a rendezvous like a room's, but with no
 * room behind it.
 */
final class CallEndpoint implements RendezvousListener, AutoCloseable {
  private static final int MAX_CALLERS = 20;

  private final CallStateMachine calls;
  private final LongSupplier clock;
  private final Executor thread;
  private final ChannelFactory secureChannels;

  private final Map<String, IncomingChannel> channels = new HashMap<>();
  private final Invitation invitation;
  private final Rendezvous rendezvous;

  /**
   * Blocks until the endpoint is reachable. Incoming frames are handled on {@code thread}, the
   * people thread.
   */
  CallEndpoint(
      SignalingBackend backend,
      String location,
      ChannelFactory secureChannels,
      CallStateMachine calls,
      LongSupplier clock,
      Executor thread)
      throws SignalingException {
    this.calls = calls;
    this.clock = clock;
    this.thread = thread;
    this.secureChannels = secureChannels;
    var request =
        new RendezvousRequest(
            location, Invitation.newRoomSecret(new SecureRandom()), OptionalInt.empty());
    invitation = secureChannels.newInvitation(request.room());
    rendezvous = backend.host(request, this);
  }

  Entrance entrance() {
    return rendezvous.entrances().get(0);
  }

  String id() {
    return invitation.room();
  }

  String link(Entrance entrance) {
    return invitation.link(entrance.page(), entrance.via());
  }

  void tick() {
    channels.values().removeIf(channel -> !channel.tick());
  }

  @Override
  public void close() {
    rendezvous.close();
  }

  @Override
  public void received(String guest, String origin, byte[] frame) {
    thread.execute(
        () -> {
          if (channels.containsKey(guest)
              || (channels.size() < MAX_CALLERS && !HostChannel.isSealed(frame))) {
            channels.computeIfAbsent(guest, IncomingChannel::new).receive(frame);
          }
        });
  }

  @Override
  public void disconnected(String guest) {
    thread.execute(
        () -> Optional.ofNullable(channels.get(guest)).ifPresent(CallChannel::markBroken));
  }

  @Override
  public void shortCodeTaken(String shortCode) {}

  private final class IncomingChannel extends CallChannel {
    private final HostChannel channel;
    private final String guest;

    IncomingChannel(String guest) {
      super(calls, CallEndpoint.this.clock);
      this.guest = guest;
      channel =
          secureChannels.accept(
              invitation, frame -> rendezvous.send(guest, frame), this, clock.getAsLong());
      // The caller needs this side's random number to compute the six digits. It is held back
      // so that attempts can be limited.
      channel.holdNumber();
    }

    void receive(byte[] frame) {
      channel.receive(frame, clock.getAsLong());
      Optional<String> key = channel.awaitingNumber();
      if (key.isPresent() && calls.allowsAttempt(this, key.get())) {
        channel.sendNumber(clock.getAsLong());
      } else if (key.isPresent()) {
        channel.revoke();
      }
    }

    @Override
    void transmit(byte[] message) {
      channel.send(message, clock.getAsLong());
    }

    @Override
    boolean tickChannel() {
      return channel.tick(clock.getAsLong());
    }

    @Override
    void release() {
      rendezvous.disconnect(guest);
    }
  }
}
