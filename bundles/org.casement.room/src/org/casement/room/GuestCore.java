package org.casement.room;

import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.InvitationLink;
import org.casement.encryption.Peer;
import org.casement.room.RoomEvent.Warning;
import org.casement.signaling.Dialer;

/** The parts of a visit to someone else's room. */
final class GuestCore extends Core implements ChannelListener, Uplink.Listener {
  private static final long HANDSHAKE_MILLIS = 15_000;
  private static final long UNTIL_EXPLAINED_MILLIS = 12_000;
  private static final String UNREACHABLE =
      "The host does not answer; sharing may have ended, or this network cannot reach it.";

  final CompletableFuture<Void> admitted = new CompletableFuture<>();
  final Uplink uplink;

  private final GuestChannel channel;
  private final Mailbox mailbox = new Mailbox();
  private final Message join;
  private final long startedAt;
  private String digits = "";
  private boolean over;

  /** 0 until admitted. */
  private long holdMillis;

  private long mediaHeardAt;

  GuestCore(Setup setup, Identity identity, InvitationLink link, List<Dialer> dialers) {
    super(setup);
    uplink = new Uplink(loop, dialers, this);
    channel =
        new GuestChannel(
            identity, link.invitation(), link.isFull(), new SecureRandom(), uplink::send, this);
    join =
        Seat.wishes(setup.options().self())
            .with("device", "Casement on " + System.getProperty("os.name"));
    startedAt = loop.now();
  }

  @Override
  public void established(Peer host) {
    digits = host.digits();
    mailbox.add(join);
  }

  @Override
  public void received(byte[] bytes) {
    Message.parse(bytes).forEach(this::handle);
  }

  @Override
  public void opened() {
    tickChannel();
  }

  @Override
  public void arrived() {
    channel.pulse().resend(loop.now());
  }

  @Override
  public long unanswered() {
    return channel.pulse().unanswered(loop.now());
  }

  @Override
  public boolean heard(byte[] frame) {
    // Anyone on the way can forge a refusal, so it ends nothing that still works.
    if (holdMillis > 0
        && GuestChannel.isRefusal(frame)
        && !seat.hasConnection(LineEnd::isFlowing)) {
      end(Farewell.LOST);
    }
    return channel.receive(frame, loop.now());
  }

  @Override
  public byte[] resumption() {
    return channel.resumption();
  }

  @Override
  public void lost(String sentence) {
    GuestChannel.Refusal refusal = channel.refusal().orElse(null);
    if (refusal == GuestChannel.Refusal.BUSY) {
      end(Farewell.FULL);
    } else if (refusal == GuestChannel.Refusal.OTHER_VERSION) {
      end(
          "invalid",
          "The host runs a Casement with another protocol version; update the older one.");
    } else if (refusal != null) {
      end(
          "invalid",
          "The link is not valid; it was renewed or altered, so ask the host for the current one.");
    } else if (digits.isEmpty()) {
      end("unreachable", sentence.isEmpty() ? UNREACHABLE : sentence);
    } else {
      end(Farewell.LOST);
    }
  }

  @Override
  void toHub(Message message) {
    // Measurements and signals would only pile up, and be stale on arrival.
    if (uplink.downFor() == 0
        || !(message.type().matches("report|signal") || Tunnel.isProbe(message))) {
      mailbox.add(message);
    }
  }

  @Override
  void tick() {
    transports.tick();
    toolbox.tick();
    if (over) {
      return;
    }
    seat.tick(uplink.downFor() > 0);
    if (holdMillis > 0) {
      hold();
    }
    uplink.tick();
    tickChannel();
  }

  private void hold() {
    long now = loop.now();
    mediaHeardAt = seat.hasConnection(LineEnd::isFlowing) ? now : mediaHeardAt;
    if (seat.hasConnection(LineEnd::isQuiet)) {
      channel.pulse().nudge(now);
    }
    if (uplink.downFor() > 0
        && Math.min(channel.pulse().silence(now), now - mediaHeardAt) >= holdMillis) {
      end(Farewell.LOST);
    }
  }

  private void tickChannel() {
    boolean alive = !uplink.isOpen() || channel.tick(loop.now());
    if (!alive
        || mailbox.isOverflowing()
        || (digits.isEmpty() && loop.now() - startedAt > HANDSHAKE_MILLIS)) {
      lost("");
    }
  }

  @Override
  void flush() {
    if (!digits.isEmpty()) {
      mailbox.flush(channel::underWay, bytes -> channel.send(bytes, loop.now()));
    }
  }

  @Override
  RoomState.Door door() {
    return new RoomState.Visiting(digits, admitted.isDone());
  }

  @Override
  Stream<Warning> warnings() {
    return uplink.downFor() < UNTIL_EXPLAINED_MILLIS
        ? Stream.empty()
        : Stream.of(
            new Warning(
                Problem.SIGNALING_LOST,
                "The host does not answer; check your network. Casement keeps trying."));
  }

  @Override
  void finish() {
    if (!over && !digits.isEmpty()) {
      channel.send(Message.of("leave").bytes(), loop.now());
    }
    end(Farewell.LEFT);
  }

  @Override
  boolean isDrained() {
    return true;
  }

  @Override
  void release() {
    uplink.close();
  }

  private void handle(Message message) {
    switch (message.type()) {
      case "waiting" -> emit(new RoomEvent.Waiting(digits));
      case "closed" -> end(message.choice("reason", Farewell.class).orElse(Farewell.ENDED));
      case "move" -> uplink.moveTo(message);
      default -> seat.receive(message);
    }
    if (!over && message.type().equals("admitted")) {
      holdMillis = 1_000L * Math.max(1, message.number("holdSeconds"));
      mediaHeardAt = loop.now();
      channel.pulse().persist();
      uplink.persist(message);
      emit(new RoomEvent.Admitted(seat.local.id()));
    }
    // The roster ends with this participant, so only then is the room whole.
    if (!over
        && message.type().equals("participant")
        && message.text("participant").equals(seat.local.id())) {
      admitted.complete(null);
    }
  }

  private void end(Farewell reason) {
    end(reason.code(), reason.sentence());
  }

  private void end(String reason, String sentence) {
    if (!over) {
      over = true;
      seat.close(reason);
      emit(new RoomEvent.Left(reason, sentence));
      admitted.completeExceptionally(new RoomException(Problem.JOIN_FAILED, sentence));
      seat.disconnect();
    }
  }
}
