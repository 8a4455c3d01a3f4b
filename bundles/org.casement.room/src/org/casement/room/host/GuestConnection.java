package org.casement.room.host;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Peer;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.protocol.SendQueue;
import org.jspecify.annotations.Nullable;

/** The host's secure channel to one guest, from its first frame until it is disconnected. */
final class GuestConnection {
  /** Receives the guest's messages. */
  interface Listener {
    void joinRequested(GuestConnection connection, Peer peer, Message.Join join);

    /** Only an admitted guest's messages arrive here. */
    void received(Guest guest, Message message);

    void left(GuestConnection connection, boolean mayReturn);
  }

  /** Creates the host's end of the secure channel. */
  interface ChannelOpener {
    HostChannel open(Consumer<byte[]> wire, ChannelListener events);
  }

  /** How long a connection is kept with no join request, or to deliver its disconnect reason. */
  private static final long GRACE_MILLIS = 15_000;

  private static final long UNREACHABLE_MILLIS = 3_000;

  /** A page that closes may be back at once, because it is only being reloaded. */
  private static final long RELOAD_MILLIS = 5_000;

  private static final long NEVER = Long.MAX_VALUE;

  /** The ticket that the guest has used instead of the invitation, if any. */
  final Optional<Tickets.Ticket> ticket;

  /** Why its join request will be refused, if that was decided before it could learn its digits. */
  Optional<DisconnectReason> refusal = Optional.empty();

  private final String origin;
  private final RoomLoop loop;
  private final HostChannel channel;
  private final SendQueue sendQueue = new SendQueue();
  private SignalingEndpoint.Address address;
  private @Nullable Peer peer;
  private @Nullable Guest guest;
  private Message.@Nullable Join join;
  private boolean ended;
  private long expiresAt;
  private boolean attached = true;
  private boolean unreachable;
  private long leavesAt = NEVER;
  private long mediaReceivedAt;

  GuestConnection(
      SignalingEndpoint.Address address,
      String origin,
      Optional<Tickets.Ticket> ticket,
      ChannelOpener opener,
      Passes passes,
      RoomLoop loop,
      Listener listener) {
    this.address = address;
    this.origin = origin;
    this.ticket = ticket;
    this.loop = loop;
    expiresAt = loop.now() + GRACE_MILLIS;
    channel =
        opener.open(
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
                MessageCodec.decode(message).forEach(each -> handle(each, listener));
              }
            });
    channel.holdNumber();
    if (ticket.isEmpty()) {
      channel.alsoAccept(key -> passes.find(key).map(Passes::secretOf));
    }
  }

  /** The secret of the full link with which this guest first joined. Empty for the short link. */
  Optional<String> linkSecret() {
    return ticket.isPresent() ? ticket.get().linkSecret() : channel.secretUsed();
  }

  boolean awaitsNumber() {
    return !ended && channel.awaitingNumber().isPresent();
  }

  void sendNumber() {
    channel.sendNumber(loop.now());
  }

  /** The guest's public key. Call it only once the channel is established. */
  String key() {
    return Objects.requireNonNull(peer).key();
  }

  boolean hasKey(String key) {
    return peer != null && peer.key().equals(key);
  }

  SignalingEndpoint.Address address() {
    return address;
  }

  String origin() {
    return origin;
  }

  /** Null before the join request and after {@link #end}. */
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

  /** Continues at a new address, if the frame proves that it comes from this guest. */
  boolean resume(SignalingEndpoint.Address from, byte[] frame) {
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

  /** The backend's connection has closed. Nothing is sent until the guest resumes. */
  void detach() {
    attached = false;
  }

  boolean isAttached() {
    return attached;
  }

  /** As of the last {@link #updateReachability}. */
  boolean isUnreachable() {
    return unreachable;
  }

  /** Returns whether {@link #isUnreachable} has changed. */
  boolean updateReachability() {
    boolean before = unreachable;
    unreachable =
        isAdmitted()
            && (!attached
                || channel.keepAlive().unansweredMillis(loop.now()) >= UNREACHABLE_MILLIS);
    return unreachable != before;
  }

  /** The guest's page seems to have closed. It counts as gone unless it answers soon. */
  void suspectLeaving() {
    leavesAt = Math.min(leavesAt, loop.now() + RELOAD_MILLIS);
  }

  /** Whether the guest seemed to be leaving, and has not answered since. */
  boolean hasLeft() {
    boolean due = loop.now() >= leavesAt;
    leavesAt = due ? NEVER : leavesAt;
    return due && unreachable;
  }

  /** How long there has been no sign of this guest, in signaling or in media. */
  long silenceMillis(boolean mediaFlowing) {
    mediaReceivedAt = mediaFlowing ? loop.now() : mediaReceivedAt;
    return Math.min(channel.keepAlive().silenceMillis(loop.now()), loop.now() - mediaReceivedAt);
  }

  /** Call it only after the join request. */
  Message.Join join() {
    return Objects.requireNonNull(join);
  }

  void send(Message message) {
    if (!ended) {
      sendQueue.add(message);
    }
  }

  void flush() {
    sendQueue.flush(channel::inFlight, bytes -> channel.send(bytes, loop.now()));
  }

  void setGuest(Guest known) {
    guest = known;
    expiresAt = NEVER;
    mediaReceivedAt = loop.now();
    if (known.admitted()) {
      channel.keepAlive().disableTimeout();
    }
  }

  /** Tells the guest why it is disconnected. The channel stays until that is acknowledged. */
  void end(DisconnectReason reason) {
    if (ended) {
      return;
    }
    sendQueue.clear();
    if (peer != null) {
      channel.send(MessageCodec.encode(new Message.Closed(reason)), loop.now());
    } else if (reason == DisconnectReason.RENEWED) {
      channel.revoke();
    }
    ended = true;
    guest = null;
    expiresAt = loop.now() + GRACE_MILLIS;
  }

  /** Returns false once the connection has failed, expired or finished, and can be dropped. */
  boolean tick() {
    return channel.tick(loop.now())
        && !sendQueue.isOverflowing()
        && loop.now() < expiresAt
        && !(ended && channel.isFlushed());
  }

  private void handle(Message message, Listener listener) {
    if (ended || peer == null) {
      return;
    }
    if (message instanceof Message.Leave leave) {
      listener.left(this, leave.mayReturn());
    } else if (guest == null && message instanceof Message.Join request) {
      join = request;
      listener.joinRequested(this, peer, request);
    } else if (guest != null && guest.admitted()) {
      listener.received(guest, message);
    }
  }
}
