package org.casement.people;

import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.Invitation;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/** This workbench's presence on one backend, at which callers ring. It leads to no room. */
final class Doorbell implements RendezvousListener, AutoCloseable {
  private static final int MOST_CALLERS = 20;

  private final Phone phone;
  private final LongSupplier clock;
  private final Executor thread;
  private final Identity identity;
  private final SecureRandom random = new SecureRandom();
  private final Map<String, IncomingLine> lines = new HashMap<>();
  private final Invitation invitation;
  private final Rendezvous rendezvous;

  /** Blocks. All else belongs to the people's thread. */
  Doorbell(
      SignalingBackend backend,
      String location,
      Identity identity,
      Phone phone,
      LongSupplier clock,
      Executor thread)
      throws SignalingException {
    this.phone = phone;
    this.clock = clock;
    this.thread = thread;
    this.identity = identity;
    var request =
        new RendezvousRequest(location, Invitation.newRoomSecret(random), OptionalInt.empty());
    invitation = Invitation.to(request.room(), identity, random);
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
    lines.values().removeIf(line -> !line.tick());
  }

  @Override
  public void close() {
    rendezvous.close();
  }

  @Override
  public void received(String guest, String origin, byte[] frame) {
    thread.execute(
        () -> {
          if (lines.containsKey(guest)
              || (lines.size() < MOST_CALLERS && !HostChannel.isSealed(frame))) {
            lines.computeIfAbsent(guest, IncomingLine::new).receive(frame);
          }
        });
  }

  @Override
  public void disconnected(String guest) {
    thread.execute(() -> Optional.ofNullable(lines.get(guest)).ifPresent(CallLine::broken));
  }

  @Override
  public void shortCodeTaken(String shortCode) {}

  private final class IncomingLine extends CallLine {
    private final HostChannel channel;
    private final String guest;

    IncomingLine(String guest) {
      super(phone, Doorbell.this.clock);
      this.guest = guest;
      channel =
          new HostChannel(
              identity,
              invitation,
              random,
              frame -> rendezvous.send(guest, frame),
              this,
              clock.getAsLong());
      channel.holdNumber();
    }

    void receive(byte[] frame) {
      channel.receive(frame, clock.getAsLong());
      Optional<String> key = channel.awaitingNumber();
      if (key.isPresent() && phone.grantsTry(this, key.get())) {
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
    boolean keepUp() {
      return channel.tick(clock.getAsLong());
    }

    @Override
    void release() {
      rendezvous.disconnect(guest);
    }
  }
}
