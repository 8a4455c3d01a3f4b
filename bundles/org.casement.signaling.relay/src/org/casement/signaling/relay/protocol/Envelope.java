package org.casement.signaling.relay.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.casement.signaling.Rendezvous;

/**
 * One binary message between a host and its relay, or between two nodes of a cluster. See
 * docs/protocol.md.
 *
 * @param subject for a host, the id that the relay gave a guest, or a short code
 * @param origin for a host, the IP address of the guest that sent the frame
 */
public record Envelope(byte type, String subject, String origin, byte[] body) {
  public static final byte FRAME = 1;
  public static final byte GONE = 2;
  public static final byte ADVERTISE = 3;
  public static final byte CODE_TAKEN = 4;
  public static final byte WELCOME = 5;

  public static final int MAX_BYTES = Rendezvous.LARGEST_MESSAGE + 3 + 2 * 255;
  public static final String ROOM_SECRET_HEADER = "Casement-Room-Secret";

  public Envelope(byte type, String subject) {
    this(type, subject, "", new byte[0]);
  }

  /** Decodes an envelope, or returns empty if the bytes are truncated. */
  public static Optional<Envelope> read(ByteBuffer bytes) {
    try {
      return Optional.of(
          new Envelope(bytes.get(), text(bytes), text(bytes), take(bytes, bytes.remaining())));
    } catch (BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  public ByteBuffer toBytes() {
    var bytes = ByteBuffer.allocate(3 + subject.length() + origin.length() + body.length).put(type);
    for (String text : List.of(subject, origin)) {
      byte[] ascii = text.getBytes(US_ASCII);
      int length = Math.min(255, ascii.length);
      bytes.put((byte) length).put(ascii, 0, length);
    }
    return bytes.put(body).flip();
  }

  private static String text(ByteBuffer bytes) {
    return new String(take(bytes, bytes.get() & 0xff), US_ASCII);
  }

  private static byte[] take(ByteBuffer bytes, int length) {
    byte[] taken = new byte[length];
    bytes.get(taken);
    return taken;
  }
}
