package org.casement.encryption;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of the secure channel to one guest. It is not thread-safe, and its caller supplies
 * the time.
 */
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

  /** Accepts a second secret, chosen by the guest's key: that of a trusted device's bookmark. */
  public void alsoAccept(Function<String, Optional<String>> secretByKey) {
    otherSecret = secretByKey;
  }

  /**
   * Holds back the host's random number until {@link #sendNumber}. The guest can compute the digits
   * from it, so each number sent is one attempt at making them match another channel's.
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

  /** The link secret that the guest proved. Empty for a guest who used the short code. */
  public Optional<String> secretUsed() {
    return secretUsed;
  }

  /** The frame that refuses a guest because the host is busy, before any work is spent on it. */
  public static byte[] busyFrame() {
    return Frames.of(Frames.REFUSED, Frames.REFUSED_BUSY);
  }

  /** The frame that refuses a guest whose invitation, ticket or channel is no longer valid. */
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

  /** Whether a frame asks to continue a channel that was established on another connection. */
  public static boolean isResumption(byte[] frame) {
    return frame.length > 18 && frame[0] == Frames.VERSION && frame[1] == Frames.RESUME;
  }

  /**
   * If the frame is a new and authentic resumption of this channel, runs {@code redirect} and
   * answers. {@code redirect} must point the wire at the frame's sender. A replayed frame has no
   * effect.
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
    if (broken || frame.length < 2 || frame.length > Frames.MAX_BYTES) {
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
        handleHandshake(frame, now);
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

  /** Call it only once the channel is established. */
  public KeepAlive keepAlive() {
    return Objects.requireNonNull(stream);
  }

  /** Whether the guest has acknowledged all that was sent. */
  public boolean isFlushed() {
    return inFlight() == 0;
  }

  public int inFlight() {
    return stream == null ? 0 : stream.inFlight();
  }

  /** Refuses a guest whose handshake is unfinished, because the invitation has been renewed. */
  public void revoke() {
    refuse(Frames.REFUSED_INVITATION);
  }

  private void handleHandshake(byte[] frame, long now) throws NotAuthenticException {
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

  /** The {@link Invitation#ticketId} that a first frame names, if it names one. */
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
