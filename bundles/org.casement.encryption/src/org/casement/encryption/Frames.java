package org.casement.encryption;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.casement.encryption.NoiseHandshake.Pattern;
import org.casement.encryption.NoiseHandshake.Setup;

/** The frames that a backend carries: a version, a type and a body. See docs/protocol.md. */
final class Frames {
  static final byte VERSION = 1;
  static final int MAX_BYTES = 65_535;

  static final byte HELLO_BY_LINK = 1;
  static final byte HELLO_BY_CODE = 2;
  static final byte WELCOME = 3;
  static final byte FINISH = 4;
  static final byte SEALED = 5;
  static final byte REFUSED = 6;
  static final byte RESUME = 7;
  static final byte HELLO_BY_TICKET = 8;

  static final int ID_LENGTH = 16;

  static final byte REFUSED_VERSION = 1;
  static final byte REFUSED_INVITATION = 2;
  static final byte REFUSED_BUSY = 3;

  private Frames() {}

  static byte[] of(byte type, byte... body) {
    byte[] frame = new byte[2 + body.length];
    frame[0] = VERSION;
    frame[1] = type;
    System.arraycopy(body, 0, frame, 2, body.length);
    return frame;
  }

  static byte[] body(byte[] frame) {
    return Arrays.copyOfRange(frame, 2, frame.length);
  }

  /**
   * Identifies a channel when it resumes on another connection. Only its two ends can compute it.
   */
  static byte[] channelId(NoiseHandshake.Keys keys) {
    return Arrays.copyOf(
        Bytes.sha256("casement/resume".getBytes(US_ASCII), keys.hash()), ID_LENGTH);
  }

  /** The prologue binds the version and the room, so that a hello is of no use elsewhere. */
  static Setup setup(Invitation invitation, boolean byLink) {
    String scope = byLink ? "link/" + invitation.room() : "code/" + invitation.shortCode();
    return new Setup(
        byLink ? Pattern.XK_PSK3 : Pattern.XX,
        ("casement/" + VERSION + "/" + scope).getBytes(US_ASCII),
        invitation.hostKey(),
        invitation.secret());
  }
}
