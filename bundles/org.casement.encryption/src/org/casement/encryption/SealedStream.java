package org.casement.encryption;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Delivers messages whole, once and in order over a backend that may drop, repeat, reorder or alter
 * frames. Each frame has a fresh nonce; inside are the message's number and an acknowledgement.
 */
final class SealedStream implements KeepAlive {
  static final int MAX_MESSAGE_BYTES = 60_000;
  private static final long FIRST_RETRY_MILLIS = 500;
  private static final long MAX_RETRY_MILLIS = 4_000;
  private static final long HEARTBEAT_MILLIS = 5_000;
  private static final long SILENCE_MILLIS = 45_000;
  private static final int MAX_UNACKNOWLEDGED = 256;

  /**
   * A long message gets the time that it takes at 64 kbit/s before it is resent, so that repeats do
   * not clog a slow link.
   */
  private static final int BYTES_PER_MILLI = 8;

  private static final int ACK_ONLY = 0;

  private final NoiseHandshake.Keys keys;
  private final Consumer<byte[]> wire;
  private final Deque<byte[]> unacknowledged = new ArrayDeque<>();
  private long nextNonce;
  private long highestNonce = -1;
  private int acknowledged;
  private int delivered;
  private long receivedAt;
  private long waitingSince;
  private boolean timeoutDisabled;
  private long retryAt;
  private long retryDelay = FIRST_RETRY_MILLIS;

  SealedStream(NoiseHandshake.Keys keys, Consumer<byte[]> wire, long now) {
    this.keys = keys;
    this.wire = wire;
    receivedAt = now;
  }

  void send(byte[] message, long now) {
    if (message.length > MAX_MESSAGE_BYTES) {
      throw new IllegalArgumentException("A message of " + message.length + " bytes is too long.");
    }
    if (unacknowledged.isEmpty()) {
      waitingSince = now;
      restartRetries(now);
    }
    unacknowledged.add(message);
    transmit(acknowledged + unacknowledged.size(), message);
  }

  /** Returns the next message, if this frame's body is authentic, new and in order. */
  Optional<byte[]> receive(byte[] body, long now) {
    if (body.length < 16 + Cipher.TAG_LENGTH) {
      return Optional.empty();
    }
    long nonce = ByteBuffer.wrap(body).getLong();
    if (nonce <= highestNonce) {
      return Optional.empty();
    }
    byte[] plain;
    try {
      plain = keys.receiving().open(nonce, Bytes.NONE, Arrays.copyOfRange(body, 8, body.length));
    } catch (NotAuthenticException e) {
      return Optional.empty();
    }
    highestNonce = nonce;
    receivedAt = now;
    int number = ByteBuffer.wrap(plain).getInt(0);
    int acknowledgement = ByteBuffer.wrap(plain).getInt(4);
    while (acknowledged < acknowledgement && unacknowledged.poll() != null) {
      acknowledged++;
      restartRetries(now);
    }
    boolean inOrder = number == delivered + 1;
    if (inOrder) {
      delivered++;
    }
    if (number != ACK_ONLY) {
      acknowledge();
    }
    return inOrder && plain.length > 8
        ? Optional.of(Arrays.copyOfRange(plain, 8, plain.length))
        : Optional.empty();
  }

  /** Resends what is overdue. Returns false once the other side counts as gone. */
  boolean tick(long now) {
    if (unacknowledged.isEmpty()) {
      if (now - receivedAt >= HEARTBEAT_MILLIS) {
        send(Bytes.NONE, now);
      }
    } else if (now >= retryAt + unacknowledged.element().length / BYTES_PER_MILLI) {
      transmitAll();
      retryDelay = Math.min(retryDelay * 2, MAX_RETRY_MILLIS);
      retryAt = now + retryDelay;
    }
    return (timeoutDisabled || silenceMillis(now) < SILENCE_MILLIS)
        && unacknowledged.size() <= MAX_UNACKNOWLEDGED;
  }

  @Override
  public long silenceMillis(long now) {
    return now - receivedAt;
  }

  @Override
  public long unansweredMillis(long now) {
    return unacknowledged.isEmpty() ? 0 : now - Math.max(waitingSince, receivedAt);
  }

  @Override
  public void ping(long now) {
    if (unacknowledged.isEmpty()) {
      send(Bytes.NONE, now);
    }
  }

  @Override
  public void resend(long now) {
    transmitAll();
    restartRetries(now);
  }

  @Override
  public void disableTimeout() {
    timeoutDisabled = true;
  }

  /** A number that grows with each new, authentic frame from the other side. */
  long progress() {
    return highestNonce;
  }

  void acknowledge() {
    transmit(ACK_ONLY, Bytes.NONE);
  }

  /** The body of a bare acknowledgement, to send on another connection. */
  byte[] probe() {
    return seal(ACK_ONLY, Bytes.NONE);
  }

  int inFlight() {
    return unacknowledged.size();
  }

  private void transmitAll() {
    int number = acknowledged;
    for (byte[] message : unacknowledged) {
      transmit(++number, message);
    }
  }

  private void restartRetries(long now) {
    retryDelay = FIRST_RETRY_MILLIS;
    retryAt = now + retryDelay;
  }

  private void transmit(int number, byte[] message) {
    wire.accept(Frames.of(Frames.SEALED, seal(number, message)));
  }

  private byte[] seal(int number, byte[] message) {
    var plain = ByteBuffer.allocate(8 + message.length).putInt(number).putInt(delivered);
    byte[] sealed = keys.sending().seal(nextNonce, Bytes.NONE, plain.put(message).array());
    return ByteBuffer.allocate(8 + sealed.length).putLong(nextNonce++).put(sealed).array();
  }
}
