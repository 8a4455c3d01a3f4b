package org.casement.encryption;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A guest's end of the secure channel. It is not thread-safe, and its caller supplies the time. */
public final class GuestChannel {
  public enum Refusal {
    OTHER_VERSION,
    INVITATION,
    BUSY
  }

  private static final long RETRY_MILLIS = 1_000;

  private final NoiseHandshake handshake;
  private final boolean byLink;
  private final byte[] guestNumber;
  private final Consumer<byte[]> wire;
  private final ChannelListener listener;

  private byte[] lastHandshakeFrame;
  private long retryAt = Long.MIN_VALUE;
  private NoiseHandshake.@Nullable Keys keys;
  private @Nullable SealedStream stream;
  private boolean established;
  private @Nullable Refusal refusal;

  /**
   * The first {@link #tick} starts the handshake. Unless {@code byLink}, it uses only the short
   * code.
   */
  public GuestChannel(
      Identity identity,
      Invitation invitation,
      boolean byLink,
      SecureRandom random,
      Consumer<byte[]> wire,
      ChannelListener listener) {
    this.byLink = byLink;
    this.wire = wire;
    this.listener = listener;
    var setup = Frames.setup(invitation, byLink);
    handshake = new NoiseHandshake(setup, true, identity, Identity.generate(random));
    guestNumber = Bytes.random(random, 32);
    try {
      byte type = byLink ? Frames.HELLO_BY_LINK : Frames.HELLO_BY_CODE;
      lastHandshakeFrame = Frames.of(type, handshake.write(Bytes.NONE));
    } catch (NotAuthenticException e) {
      throw new IllegalArgumentException("The invitation holds no usable key.", e);
    }
  }

  /** Returns whether it was a sealed frame that is authentic and new. */
  public boolean receive(byte[] frame, long now) {
    long before = stream == null ? -1 : stream.progress();
    handle(frame, now);
    return stream != null && stream.progress() != before;
  }

  public Optional<Refusal> refusal() {
    return Optional.ofNullable(refusal);
  }

  private void handle(byte[] frame, long now) {
    // A refusal has the same form in every version.
    if (refusal != null || frame.length < 2 || (frame[0] != Frames.VERSION && !isRefusal(frame))) {
      return;
    }
    if (frame[1] == Frames.SEALED && stream != null) {
      stream.receive(Frames.body(frame), now).ifPresent(message -> deliver(message, now));
    } else if (frame[1] == Frames.WELCOME && stream == null) {
      finish(Frames.body(frame), now);
    } else if (frame[1] == Frames.REFUSED && !established) {
      refusal =
          switch (frame.length > 2 ? frame[2] : 0) {
            case Frames.REFUSED_VERSION -> Refusal.OTHER_VERSION;
            case Frames.REFUSED_BUSY -> Refusal.BUSY;
            default -> Refusal.INVITATION;
          };
    }
  }

  /** Sends a message that is not empty. Only an established channel can. */
  public void send(byte[] message, long now) {
    if (stream == null || !established) {
      throw new IllegalStateException("The channel is not established.");
    }
    stream.send(message, now);
  }

  /** A frame that asks the host to continue on the connection that carries it. Each works once. */
  public byte[] resumption() {
    if (stream == null || keys == null) {
      throw new IllegalStateException("The channel is not established.");
    }
    byte[] probe = stream.probe();
    var body = ByteBuffer.allocate(16 + probe.length).put(Frames.channelId(keys)).put(probe);
    return Frames.of(Frames.RESUME, body.array());
  }

  /** Call it only once the channel is established. */
  public KeepAlive keepAlive() {
    return Objects.requireNonNull(stream);
  }

  /**
   * Whether a frame says that the host does not know this channel. Anyone on the path can forge it.
   */
  public static boolean isRefusal(byte[] frame) {
    return frame.length > 1 && frame[1] == Frames.REFUSED;
  }

  /** How many messages the other end has not acknowledged. */
  public int inFlight() {
    return stream == null ? 0 : stream.inFlight();
  }

  /** To be called at least twice a second. Returns false once refused or timed out. */
  public boolean tick(long now) {
    if (!established && refusal == null && now >= retryAt) {
      retryAt = now + RETRY_MILLIS;
      wire.accept(lastHandshakeFrame);
    }
    return refusal == null && (stream == null || stream.tick(now));
  }

  private void finish(byte[] welcome, long now) {
    try {
      handshake.read(welcome);
      lastHandshakeFrame = Frames.of(Frames.FINISH, handshake.write(Bytes.sha256(guestNumber)));
    } catch (NotAuthenticException e) {
      refusal = Refusal.INVITATION;
      return;
    }
    keys = handshake.split();
    stream = new SealedStream(keys, wire, now);
    wire.accept(lastHandshakeFrame);
  }

  private void deliver(byte[] message, long now) {
    if (established) {
      listener.received(message);
    } else if (keys != null) {
      established = true;
      send(guestNumber, now);
      String digits = Digits.of(keys.hash(), guestNumber, message);
      listener.established(new Peer(Bytes.toText(keys.remoteKey()), byLink, digits));
    }
  }
}
