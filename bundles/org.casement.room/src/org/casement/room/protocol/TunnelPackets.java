package org.casement.room.protocol;

/** The format of a {@link Message.Packet}'s payload, whose first byte is its kind. */
public final class TunnelPackets {
  public static final byte PART = 0;
  public static final byte LAST_PART = 1;
  public static final byte PROBE = 2;

  /** Confirms {@link #PARTS_PER_CREDIT} of the other end's parts. */
  public static final byte CREDIT = 3;

  /** A part that holds 40 ms of sound. */
  public static final byte SOUND = 4;

  public static final int MAX_SOUND_BYTES = 2 * 1024;

  public static final int PARTS_PER_CREDIT = 2;

  /** Small parts and a small window keep the room's messages from queueing behind a picture. */
  public static final int PART_BYTES = 8 * 1024;

  /** How many parts each end may have in flight. */
  public static final int WINDOW = 16;

  private TunnelPackets() {}

  /** Whether the message is small, and must not wait behind a picture. */
  static boolean isUrgent(Message message) {
    return message instanceof Message.Packet packet
        && (kindOf(packet.payload()) == SOUND || kindOf(packet.payload()) == CREDIT);
  }

  /** Returns -1 for an empty payload. */
  public static byte kindOf(byte[] payload) {
    return payload.length == 0 ? -1 : payload[0];
  }
}
