package org.casement.encryption;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The host's end of the secure channel to one guest. One thread drives it, and gives the time. */
public final class HostChannel {
  private static final long HANDSHAKE_MILLIS = 15_000;

  private final Identity identity;
  private final Invitation invitation;
  private final SecureRandom random;
  private final Consumer<byte[]> wire;
  private final ChannelListener listener;
  private final long openedAt;
  private final byte[] hostNumber;

  private @Nullable NoiseHandshake handshake;
  private byte[] hello = Bytes.NONE;
  private byte[] welcome = Bytes.NONE;
  private byte[] commitment = Bytes.NONE;
  private NoiseHandshake.@Nullable Keys keys;
  private @Nullable SealedStream stream;
  private boolean established;
  private boolean broken;
  private boolean holdsNumber;
  private Function<String, Optional<String>> otherSecret = key -> Optional.empty();
  private Optional<String> secretUsed = Optional.empty();

  public HostChannel(
      Identity identity,
      Invitation invitation,
      SecureRandom random,
      Consumer<byte[]> wire,
      ChannelListener listener,
      long now) {
    this.identity = identity;
    this.invitation = invitation;
    this.random = random;
    this.wire = wire;
    this.listener = listener;
    openedAt = now;
    hostNumber = Bytes.random(random, 32);
  }

  /** Lets the holder of a key come by a link with another secret than the invitation's. */
  public void alsoAccept(Function<String, Optional<String>> secretByKey) {
    otherSecret = secretByKey;
  }

  /**
   * Keeps the host's number back until {@link #sendNumber}. The guest can work out the digits from
   * it, and so each number that is sent is one try at making them match another channel's.
   */
  public void holdNumber() {
    holdsNumber = true;
  }

  /**
   * The guest's key, while the guest has finished the handshake and waits for the host's number.
   */
  public Optional<String> awaitingNumber() {
    return keys == null || stream != null || broken
        ? Optional.empty()
        : Optional.of(Bytes.toText(keys.remoteKey()));
  }

  public void sendNumber(long now) {
    stream = new SealedStream(Objects.requireNonNull(keys), wire, now);
    stream.send(hostNumber, now);
  }

  /** Empty for a guest who came by the short code. */
  public Optional<String> secretUsed() {
    return secretUsed;
  }

  /** The frame that turns a newcomer away before any work is spent on it. */
  public static byte[] busyFrame() {
    return Frames.of(Frames.REFUSED, Frames.REFUSED_BUSY);
  }

  /** The frame that turns away a newcomer who came by a way that is no longer offered. */
  public static byte[] outdatedFrame() {
    return Frames.of(Frames.REFUSED, Frames.REFUSED_INVITATION);
  }

  /** Whether a frame belongs to a channel that exists, and so cannot start one. */
  public static boolean isSealed(byte[] frame) {
    return frame.length > 1 && frame[0] == Frames.VERSION && frame[1] == Frames.SEALED;
  }

  public static boolean isHelloByCode(byte[] frame) {
    return frame.length > 1 && frame[0] == Frames.VERSION && frame[1] == Frames.HELLO_BY_CODE;
  }

  /** Whether a frame asks to go on with a channel that was established by another way. */
  public static boolean isResumption(byte[] frame) {
    return frame.length > 18 && frame[0] == Frames.VERSION && frame[1] == Frames.RESUME;
  }

  /**
   * If the frame is a new and authentic resumption of this channel, runs {@code redirect}, which
   * points the wire to where the frame came from, and answers. A recorded frame moves nothing.
   */
  public boolean resume(byte[] frame, Runnable redirect, long now) {
    if (stream == null || !isNamedBy(frame)) {
      return false;
    }
    long before = stream.progress();
    stream.receive(Arrays.copyOfRange(frame, 18, frame.length), now).ifPresent(this::deliver);
    if (stream.progress() == before) {
      return false;
    }
    redirect.run();
    stream.acknowledge();
    stream.resend(now);
    return true;
  }

  public void receive(byte[] frame, long now) {
    if (broken || frame.length < 2 || frame.length > Frames.LARGEST) {
      return;
    }
    if (stream != null) {
      if (isSealed(frame)) {
        stream.receive(Frames.body(frame), now).ifPresent(this::deliver);
      }
    } else if (frame[0] != Frames.VERSION) {
      refuse(Frames.REFUSED_VERSION);
    } else if (keys == null) {
      try {
        shakeHands(frame, now);
      } catch (NotAuthenticException e) {
        refuse(Frames.REFUSED_INVITATION);
      }
    }
  }

  /** Sends a message that is not empty. Only an established channel can. */
  public void send(byte[] message, long now) {
    if (stream == null || !established) {
      throw new IllegalStateException("The channel is not established.");
    }
    stream.send(message, now);
  }

  /**
   * To be called at least twice a second. Returns false once the channel has failed or timed out.
   */
  public boolean tick(long now) {
    return !broken
        && (established || now - openedAt < HANDSHAKE_MILLIS)
        && (stream == null || stream.tick(now));
  }

  /** Only an established channel has one. */
  public Pulse pulse() {
    return Objects.requireNonNull(stream);
  }

  /** Whether the guest has acknowledged all that was sent. */
  public boolean isFlushed() {
    return underWay() == 0;
  }

  public int underWay() {
    return stream == null ? 0 : stream.underWay();
  }

  /** Turns away a guest whose handshake is not finished, because its invitation no longer holds. */
  public void revoke() {
    refuse(Frames.REFUSED_INVITATION);
  }

  private void shakeHands(byte[] frame, long now) throws NotAuthenticException {
    byte type = frame[1];
    boolean byTicket = ticketOf(frame).isPresent();
    if (handshake == null
        && (type == Frames.HELLO_BY_LINK || type == Frames.HELLO_BY_CODE || byTicket)) {
      var setup = Frames.setup(invitation, type != Frames.HELLO_BY_CODE);
      handshake = new NoiseHandshake(setup, false, identity, Identity.generate(random));
      handshake.read(Arrays.copyOfRange(frame, byTicket ? 2 + Frames.ID_LENGTH : 2, frame.length));
      hello = frame;
      welcome = Frames.of(Frames.WELCOME, handshake.write(Bytes.NONE));
      wire.accept(welcome);
    } else if (Arrays.equals(frame, hello)) {
      wire.accept(welcome);
    } else if (handshake != null && type == Frames.FINISH) {
      handshake.alsoAccept(key -> otherSecret.apply(Bytes.toText(key)).map(Bytes::fromText));
      commitment = handshake.read(Frames.body(frame));
      secretUsed =
          Optional.of(Bytes.toText(handshake.secret()))
              .filter(any -> hello[1] != Frames.HELLO_BY_CODE);
      keys = handshake.split();
      handshake = null;
      if (!holdsNumber) {
        sendNumber(now);
      }
    }
  }

  private void deliver(byte[] message) {
    if (established) {
      listener.received(message);
    } else if (keys != null && MessageDigest.isEqual(Bytes.sha256(message), commitment)) {
      established = true;
      listener.established(
          new Peer(
              Bytes.toText(keys.remoteKey()),
              hello[1] != Frames.HELLO_BY_CODE,
              Digits.of(keys.hash(), message, hostNumber)));
    } else {
      refuse(Frames.REFUSED_INVITATION);
    }
  }

  private void refuse(byte reason) {
    broken = true;
    wire.accept(Frames.of(Frames.REFUSED, reason));
  }

  /** The {@link Invitation#ticketId} by which a first frame asks to be let in, if it does. */
  public static Optional<String> ticketOf(byte[] frame) {
    return frame.length > 2 + Frames.ID_LENGTH && frame[1] == Frames.HELLO_BY_TICKET
        ? Optional.of(Bytes.toText(Arrays.copyOfRange(frame, 2, 2 + Frames.ID_LENGTH)))
        : Optional.empty();
  }

  /** Whether a frame claims to resume this channel. */
  public boolean isNamedBy(byte[] frame) {
    return established
        && keys != null
        && isResumption(frame)
        && MessageDigest.isEqual(
            Frames.channelId(keys), Arrays.copyOfRange(frame, 2, 2 + Frames.ID_LENGTH));
  }
}
