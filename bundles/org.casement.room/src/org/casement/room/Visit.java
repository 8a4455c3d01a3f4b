package org.casement.room;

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

    void left(Visit visit);
  }

  /** How long a channel may stay without a knock, or after a farewell that was not acknowledged. */
  private static final long GRACE_MILLIS = 15_000;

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

  Visit(
      SignalingLine.Address address, String origin, Reception reception, RoomLoop loop, Host host) {
    this.address = address;
    this.origin = origin;
    this.loop = loop;
    expiresAt = loop.now() + GRACE_MILLIS;
    channel =
        reception.newChannel(
            frame -> this.address.send(frame),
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
  }

  SignalingLine.Address address() {
    return address;
  }

  String origin() {
    return origin;
  }

  @Nullable Peer peer() {
    return peer;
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
    return channel.resume(frame, () -> address = from, loop.now());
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
    expiresAt = Long.MAX_VALUE;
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
      host.left(this);
    } else if (guest == null && message.type().equals("join")) {
      wishes = message;
      host.knocked(this, peer, message);
    } else if (guest != null && guest.admitted()) {
      host.said(guest, message);
    }
  }
}
