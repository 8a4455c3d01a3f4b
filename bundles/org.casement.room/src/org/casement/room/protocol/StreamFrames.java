package org.casement.room.protocol;

/**
 * The format of a stream's frames, whose first byte is their kind. In the tunnel, each is the
 * payload of a {@link Message.Packet}.
 */
public final class StreamFrames {
  /** A u64 position and the bytes from there on. With no bytes, it only tests its path. */
  public static final byte DATA = 0;

  /** The stream's length as a u64. */
  public static final byte END = 1;

  /** Confirms the oldest frame of its path. Like a credit, it overtakes other messages. */
  public static final byte ACK = TunnelPackets.CREDIT;

  public static final int HEADER_BYTES = 9;
  public static final int MAX_TUNNEL_BYTES = 16 * 1024;

  /** How many frames may be in flight in the tunnel. That leaves room for a picture's parts. */
  public static final int TUNNEL_WINDOW = 8;

  private StreamFrames() {}
}
