package org.casement.signaling.ably;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.casement.signaling.Wire;

/**
 * A workbench guest's connection to a room. It publishes on the entry channel until the host has
 * told it its group and rate. The browser half does the same.
 */
final class GuestWire extends AblyWire {
  private static final int NO_GROUP = -1;

  /** All who join share the entry channel, so each repeats its first message only slowly. */
  private final long entryIntervalMillis = ThreadLocalRandom.current().nextLong(2_000, 3_000);

  private final RoomChannels channels;
  private final byte[] id;
  private volatile int group = NO_GROUP;
  private volatile int rate = 1;

  GuestWire(GuestToken token, byte[] id, Wire.Listener listener) {
    super(
        new Credentials.FromLink(token),
        token.channels().guest(HexFormat.of().formatHex(id)),
        listener);
    this.id = id;
    channels = token.channels();
  }

  /** A frame may wait for this guest's turn and its answer for the host's, each twice over. */
  @Override
  public long pacingMillis() {
    return group == NO_GROUP ? entryIntervalMillis : 4 * intervalMillis();
  }

  @Override
  public int rate() {
    return rate;
  }

  @Override
  public long intervalMillis() {
    return group == NO_GROUP ? entryIntervalMillis : 1_000 / rate;
  }

  @Override
  public String channelOf(String recipient) {
    return group == NO_GROUP ? channels.entry() : channels.group(group);
  }

  @Override
  public byte[] header() {
    return id;
  }

  @Override
  public void received(ByteBuffer payload) {
    if (payload.remaining() >= 2) {
      group = Byte.toUnsignedInt(payload.get());
      rate = Math.max(1, Byte.toUnsignedInt(payload.get()));
      super.received(payload);
    }
  }
}
