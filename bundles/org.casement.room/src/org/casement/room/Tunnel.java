package org.casement.room;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Statistics;
import org.casement.transport.VideoLayout;

/**
 * A connection through the hub's secure channels, for ends between which there is no other path.
 * Its fields belong to the room's thread. See docs/protocol.md.
 */
final class Tunnel implements Connection {
  private static final byte PART = 0;
  private static final byte LAST_PART = 1;
  private static final byte PROBE = 2;
  private static final byte CREDIT = 3;

  /** Small parts and a window keep the room's own messages from waiting long behind a picture. */
  private static final int PART_BYTES = 8 * 1024;

  private static final int WINDOW = 16;
  private static final int PARTS_PER_CREDIT = 2;
  private static final int LARGEST_PROBE = 64;

  /** The hub's check that neither end fills the other's mailbox. */
  static final class Toll {
    private final int[] underWay = new int[2];
    private final Bucket[] probes = {new Bucket(1), new Bucket(1)};

    boolean passes(boolean fromPublisher, byte[] packet, boolean toSomeonePresent, long now) {
      int own = fromPublisher ? 0 : 1;
      byte kind = packet.length == 0 || packet.length > 1 + PART_BYTES ? -1 : packet[0];
      if ((kind == PART || kind == LAST_PART) && underWay[own] < WINDOW) {
        underWay[own]++;
        return true;
      }
      if (kind == CREDIT && underWay[1 - own] >= PARTS_PER_CREDIT) {
        underWay[1 - own] -= PARTS_PER_CREDIT;
        return true;
      }
      return kind == PROBE
          && packet.length <= 1 + LARGEST_PROBE
          && toSomeonePresent
          && probes[own].take(now);
    }
  }

  private final Fittings fittings;
  private final int line;
  private final ConnectionListener listener;
  private final Deque<byte[]> waiting = new ArrayDeque<>();
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private int credit = WINDOW;
  private int taken;
  private long sentBytes;
  private long measuredAt;
  private volatile boolean closed;

  Tunnel(Fittings fittings, int line, ConnectionListener listener) {
    this.fittings = fittings;
    this.line = line;
    this.listener = listener;
    measuredAt = fittings.loop().now();
  }

  static RoomEvent.Warning warning(String cause) {
    return new RoomEvent.Warning(
        Problem.TUNNELLED,
        cause
            + ", so it goes through the signaling channel: still encrypted, but slower and with no sound.");
  }

  static boolean isProbe(Message message) {
    return message.payload().length > 0 && message.payload()[0] == PROBE;
  }

  void receive(byte[] packet) {
    byte kind = packet.length == 0 ? -1 : packet[0];
    if (kind == CREDIT) {
      credit += PARTS_PER_CREDIT;
      flush();
    } else if (kind == PROBE) {
      listener.probed(Arrays.copyOfRange(packet, 1, packet.length));
    } else if (kind == PART || kind == LAST_PART) {
      partial.write(packet, 1, packet.length - 1);
      if (++taken % PARTS_PER_CREDIT == 0) {
        transmit(new byte[] {CREDIT});
      }
      if (partial.size() > LARGEST_MESSAGE) {
        partial.reset();
        listener.failed("The other end sent a message that is too long.");
      } else if (kind == LAST_PART) {
        listener.received(partial.toByteArray());
        partial.reset();
      }
    }
  }

  @Override
  public void send(byte[] message) {
    whileOpen(
        () -> {
          for (int at = 0; at < message.length; at += PART_BYTES) {
            int length = Math.min(PART_BYTES, message.length - at);
            waiting.add(
                packet(at + length == message.length ? LAST_PART : PART, message, at, length));
          }
          flush();
        });
  }

  @Override
  public void probe(byte[] probe) {
    whileOpen(() -> transmit(packet(PROBE, probe, 0, probe.length)));
  }

  @Override
  public void measure() {
    whileOpen(
        () -> {
          long now = fittings.loop().now();
          double kbps = 8.0 * sentBytes / Math.max(1, now - measuredAt);
          sentBytes = 0;
          measuredAt = now;
          listener.measured(new Statistics(false, false, kbps, 0, Statistics.Video.NONE));
        });
  }

  @Override
  public boolean carriesVideo() {
    return false;
  }

  @Override
  public void negotiate(String json) {}

  @Override
  public void sendVideo(Frame picture, VideoLayout layout) {}

  @Override
  public void sendSound(short[] samples) {}

  @Override
  public void limitVideo(int kilobitsPerSecond) {}

  @Override
  public void close() {
    closed = true;
  }

  private void flush() {
    for (; credit > 0 && !waiting.isEmpty(); credit--) {
      transmit(waiting.remove());
    }
  }

  private void transmit(byte[] packet) {
    sentBytes += packet.length;
    fittings.hub().accept(Message.packet(line, packet));
  }

  private void whileOpen(Runnable task) {
    fittings
        .loop()
        .post(
            () -> {
              if (!closed) {
                task.run();
              }
            });
  }

  private static byte[] packet(byte kind, byte[] bytes, int at, int length) {
    return ByteBuffer.allocate(1 + length).put(kind).put(bytes, at, length).array();
  }
}
