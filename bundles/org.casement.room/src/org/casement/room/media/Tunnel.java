package org.casement.room.media;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.casement.capture.Frame;
import org.casement.capture.Sound;
import org.casement.room.api.TrackKind;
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

  /** Below this cap, in kbit/s, sound is narrow. */
  private static final int FULL_SOUND_KBPS = 400;

  /** Sound stays narrow for this long after the link could not take it. */
  private static final long NARROW_MILLIS = 10_000;

  private final MediaContext context;
  private final int connectionId;
  private final ConnectionListener listener;
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private final TunnelWindow window = new TunnelWindow();
  private final SoundCodec codec = new SoundCodec();

  /** Collects a packet's samples, on the audio source's thread. */
  private final ShortBuffer sound = ShortBuffer.allocate(SoundCodec.SAMPLES);

  private boolean soundCapped;
  private long narrowUntil = Long.MIN_VALUE;
  private boolean heard;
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

  /** The warning that a user gets when a tunnel is used. {@code whose} starts the sentence. */
  public static RoomEvent.Warning warning(String whose, TrackKind kind, String receiver) {
    return new RoomEvent.Warning(
        Problem.TUNNELLED,
        whose
            + (kind == TrackKind.AUDIO ? " sound" : " picture")
            + " finds no direct path to "
            + receiver
            + ", so it goes through the signaling channel: still encrypted, but it may be slower.");
  }

  void receive(byte[] packet) {
    byte kind = TunnelPackets.kindOf(packet);
    heard = true;
    if (kind == TunnelPackets.CREDIT) {
      window.credited(context.loop().now());
      flush();
    } else if (kind == TunnelPackets.PROBE) {
      listener.probed(Arrays.copyOfRange(packet, 1, packet.length));
    } else if (kind == TunnelPackets.SOUND) {
      countPart();
      SoundCodec.decode(Arrays.copyOfRange(packet, 1, packet.length)).ifPresent(this::play);
    } else if (kind == TunnelPackets.PART || kind == TunnelPackets.LAST_PART) {
      partial.write(packet, 1, packet.length - 1);
      countPart();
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
  public void sendSound(short[] samples) {
    if (!sound.put(samples).hasRemaining()) {
      short[] whole = sound.clear().array().clone();
      whileOpen(() -> transmitSound(whole));
    }
  }

  /** Takes the hub's cap for the track, in kbit/s. */
  void limitSound(int kbps) {
    soundCapped = kbps < FULL_SOUND_KBPS;
  }

  @Override
  public void limitVideo(int kilobitsPerSecond) {}

  @Override
  public void close() {
    closed = true;
  }

  private void flush() {
    while (window.isOpen() && !queue.isEmpty()) {
      transmitPart(queue.remove());
    }
  }

  /** Sound is never queued, because it would arrive late. */
  private void transmitSound(short[] samples) {
    long now = context.loop().now();
    if (!window.isOpen()) {
      narrowUntil = now + NARROW_MILLIS;
    } else if (heard) {
      // Before that, it could overtake the message that tells the subscriber of this tunnel.
      byte[] coded = codec.encode(samples, soundCapped || now < narrowUntil);
      transmitPart(packet(TunnelPackets.SOUND, coded, 0, coded.length));
    }
  }

  private void play(short[] samples) {
    for (int at = 0; at < samples.length; at += Sound.CHUNK) {
      listener.receivedSound(Arrays.copyOfRange(samples, at, at + Sound.CHUNK));
    }
  }

  private void countPart() {
    if (++partsReceived % TunnelPackets.PARTS_PER_CREDIT == 0) {
      transmit(new byte[] {TunnelPackets.CREDIT});
    }
  }

  private void transmitPart(byte[] packet) {
    window.sent(packet.length - 1, context.loop().now());
    transmit(packet);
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
