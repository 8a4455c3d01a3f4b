package org.casement.room.media;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.casement.capture.Frame;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.TunnelPackets;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Statistics;
import org.casement.transport.VideoLayout;

/**
 * A connection over the signaling channel, for two ends that have no other route. Its state belongs
 * to the room's thread. docs/protocol.md has the format.
 */
public final class Tunnel implements Connection {

  private final MediaContext context;
  private final int connectionId;
  private final ConnectionListener listener;
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private int credit = TunnelPackets.WINDOW;
  private int partsReceived;
  private long sentBytes;
  private long measuredAt;
  private volatile boolean closed;

  Tunnel(MediaContext context, int connectionId, ConnectionListener listener) {
    this.context = context;
    this.connectionId = connectionId;
    this.listener = listener;
    measuredAt = context.loop().now();
  }

  /** The warning that a user gets when a tunnel is used. */
  public static RoomEvent.Warning warning(String cause) {
    return new RoomEvent.Warning(
        Problem.TUNNELLED,
        cause
            + ", so it goes through the signaling channel: still encrypted, but slower and with no sound.");
  }

  void receive(byte[] packet) {
    byte kind = TunnelPackets.kindOf(packet);
    if (kind == TunnelPackets.CREDIT) {
      credit += TunnelPackets.PARTS_PER_CREDIT;
      flush();
    } else if (kind == TunnelPackets.PROBE) {
      listener.probed(Arrays.copyOfRange(packet, 1, packet.length));
    } else if (kind == TunnelPackets.PART || kind == TunnelPackets.LAST_PART) {
      partial.write(packet, 1, packet.length - 1);
      if (++partsReceived % TunnelPackets.PARTS_PER_CREDIT == 0) {
        transmit(new byte[] {TunnelPackets.CREDIT});
      }
      if (partial.size() > LARGEST_MESSAGE) {
        partial.reset();
        listener.failed("The other end sent a message that is too long.");
      } else if (kind == TunnelPackets.LAST_PART) {
        listener.received(partial.toByteArray());
        partial.reset();
      }
    }
  }

  @Override
  public void send(byte[] message) {
    whileOpen(
        () -> {
          for (int at = 0; at < message.length; at += TunnelPackets.PART_BYTES) {
            int length = Math.min(TunnelPackets.PART_BYTES, message.length - at);
            queue.add(
                packet(
                    at + length == message.length ? TunnelPackets.LAST_PART : TunnelPackets.PART,
                    message,
                    at,
                    length));
          }
          flush();
        });
  }

  @Override
  public void probe(byte[] probe) {
    whileOpen(() -> transmit(packet(TunnelPackets.PROBE, probe, 0, probe.length)));
  }

  @Override
  public void measure() {
    whileOpen(
        () -> {
          long now = context.loop().now();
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
    for (; credit > 0 && !queue.isEmpty(); credit--) {
      transmit(queue.remove());
    }
  }

  private void transmit(byte[] packet) {
    sentBytes += packet.length;
    context.hub().accept(new Message.Packet(connectionId, packet));
  }

  private void whileOpen(Runnable task) {
    context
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
