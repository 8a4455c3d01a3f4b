package org.casement.room;

import java.util.Objects;
import java.util.Optional;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Peer;
import org.jspecify.annotations.Nullable;

/** One guest's stay, from the first frame to the farewell. */
final class Visit {
  /** What a visit needs decided by the room. */
  interface Host {
    void knocked(Visit visit, Peer peer, Message join);

    void said(Guest guest, Message message);

    void left(Visit visit, boolean mayReturn);
  }

  /** How long a channel may stay without a knock, or after a farewell that was not acknowledged. */
  private static final long GRACE_MILLIS = 15_000;

  private static final long AWAY_MILLIS = 3_000;

  /** A page that closes may be back at once, because it is only being reloaded. */
  private static final long RELOAD_MILLIS = 5_000;

  private static final long NEVER = Long.MAX_VALUE;

  /** What the guest has shown in place of the invitation. */
  final Optional<Tickets.Ticket> ticket;

  /** Why its request will be refused, if that was settled before it could learn its digits. */
  Optional<Farewell> refusal = Optional.empty();

  private final String origin;
  private final RoomLoop loop;
  private final HostChannel channel;
  private final Mailbox mailbox = new Mailbox();
  private SignalingLine.Address address;
  private @Nullable Peer peer;
  private @Nullable Guest guest;
  private Message wishes = Message.fields();
  private boolean over;
  private long expiresAt;
  private boolean attached = true;
  private boolean away;
  private long leavesAt = NEVER;
  private long mediaHeardAt;

  Visit(
      SignalingLine.Address address,
      String origin,
      Optional<Tickets.Ticket> ticket,
      Reception reception,
      Passes passes,
      RoomLoop loop,
      Host host) {
    this.address = address;
    this.origin = origin;
    this.ticket = ticket;
    this.loop = loop;
    expiresAt = loop.now() + GRACE_MILLIS;
    channel =
        reception.newChannel(
            ticket.map(Tickets.Ticket::invitation),
            frame -> {
              if (attached) {
                this.address.send(frame);
              }
            },
            new ChannelListener() {
              @Override
              public void established(Peer proven) {
                peer = proven;
              }

              @Override
              public void received(byte[] message) {
                Message.parse(message).forEach(each -> handle(each, host));
              }
            },
            loop.now());
    channel.holdNumber();
    if (ticket.isEmpty()) {
      channel.alsoAccept(key -> passes.find(key).map(Passes::secretOf));
    }
  }

  /** The secret of the full link by which this guest first came. */
  Optional<String> linkSecret() {
    return ticket.isPresent() ? ticket.get().linkSecret() : channel.secretUsed();
  }

  boolean awaitsNumber() {
    return !over && channel.awaitingNumber().isPresent();
  }

  void sendNumber() {
    channel.sendNumber(loop.now());
  }

  /** Only once the channel is established. */
  String key() {
    return Objects.requireNonNull(peer).key();
  }

  boolean hasKey(String key) {
    return peer != null && peer.key().equals(key);
  }

  SignalingLine.Address address() {
    return address;
  }

  String origin() {
    return origin;
  }

  /** Null before the knock and after the farewell. */
  @Nullable Guest guest() {
    return guest;
  }

  boolean isWaiting() {
    return guest != null && !guest.admitted();
  }

  boolean isAdmitted() {
    return guest != null && guest.admitted();
  }

  void receive(byte[] frame) {
    channel.receive(frame, loop.now());
  }

  /** Goes on at a new address, if the frame proves that it comes from this guest. */
  boolean resume(SignalingLine.Address from, byte[] frame) {
    return channel.resume(
        frame,
        () -> {
          address = from;
          attached = true;
        },
        loop.now());
  }

  boolean isNamedBy(byte[] resumption) {
    return channel.isNamedBy(resumption);
  }

  /** Its address leads nowhere any more. */
  void detach() {
    attached = false;
  }

  boolean isAttached() {
    return attached;
  }

  /** As of the last {@link #reviewPresence}. */
  boolean isAway() {
    return away;
  }

  /** Returns whether {@link #isAway} has changed. */
  boolean reviewPresence() {
    boolean before = away;
    away = isAdmitted() && (!attached || channel.pulse().unanswered(loop.now()) >= AWAY_MILLIS);
    return away != before;
  }

  void suspectLeaving() {
    leavesAt = Math.min(leavesAt, loop.now() + RELOAD_MILLIS);
  }

  /** True if it seemed to be leaving, and has not answered since. */
  boolean hasLeft() {
    boolean due = loop.now() >= leavesAt;
    leavesAt = due ? NEVER : leavesAt;
    return due && away;
  }

  /** For how long there has been no sign of this guest, on any channel. */
  long silence(boolean mediaHeard) {
    mediaHeardAt = mediaHeard ? loop.now() : mediaHeardAt;
    return Math.min(channel.pulse().silence(loop.now()), loop.now() - mediaHeardAt);
  }

  Message wishes() {
    return wishes;
  }

  void send(Message message) {
    if (!over) {
      mailbox.add(message);
    }
  }

  void flush() {
    mailbox.flush(channel::underWay, bytes -> channel.send(bytes, loop.now()));
  }

  void introduce(Guest known) {
    guest = known;
    expiresAt = NEVER;
    mediaHeardAt = loop.now();
    if (known.admitted()) {
      channel.pulse().persist();
    }
  }

  /** The channel stays until the guest has heard why. */
  void end(Farewell reason) {
    if (over) {
      return;
    }
    mailbox.clear();
    if (peer != null) {
      channel.send(Message.of("closed").with("reason", reason).bytes(), loop.now());
    } else if (reason == Farewell.RENEWED) {
      channel.revoke();
    }
    over = true;
    guest = null;
    expiresAt = loop.now() + GRACE_MILLIS;
  }

  /** Returns false once nothing more can or need be said. */
  boolean tick() {
    return channel.tick(loop.now())
        && !mailbox.isOverflowing()
        && loop.now() < expiresAt
        && !(over && channel.isFlushed());
  }

  private void handle(Message message, Host host) {
    if (over || peer == null) {
      return;
    }
    if (message.type().equals("leave")) {
      host.left(this, message.flag("mayReturn"));
    } else if (guest == null && message.type().equals("join")) {
      // Hundreds may wait, so only what the hub reads is kept.
      wishes =
          Attributes.write(
              message.only("manual", "mode", "maxKbps", "local", "remote"),
              Attributes.read(message));
      host.knocked(this, peer, message);
    } else if (guest != null && guest.admitted()) {
      host.said(guest, message);
    }
  }
}
