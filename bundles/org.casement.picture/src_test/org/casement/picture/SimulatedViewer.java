package org.casement.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.codec.MalformedPictureException;
import org.casement.picture.codec.PictureDecoder;
import org.casement.picture.codec.WireFormat;
import org.casement.transport.Connection;
import org.casement.transport.VideoLayout;

/** A viewer with the real decoder, behind a link of a given rate, on the test's clock. */
final class SimulatedViewer implements Connection {
  private record InFlight(long arrivesAt, byte[] message) {}

  final SubscriberStream stream = new SubscriberStream(this);
  final List<byte[]> messages = new ArrayList<>();
  final List<VideoLayout> videoFrames = new ArrayList<>();
  final List<Long> checksums = new ArrayList<>();
  double bytesPerMilli = 6_000;
  long delay = 1;
  boolean frozen;
  boolean playsVideo = true;
  int videoCap;
  Frame shown;
  Rect video = Rect.EMPTY;

  private final LongSupplier clock;
  private final Deque<InFlight> inFlight = new ArrayDeque<>();
  private final PictureDecoder decoder = new PictureDecoder(this::committed);
  private double busyUntil;
  private int runs;

  SimulatedViewer(LongSupplier clock) {
    this.clock = clock;
    reply(WireFormat.SHOWN, 0);
  }

  /**
   * Returns the checksum of the pixels in the browser decoder's format, with the video's part
   * blanked.
   */
  static long checksum(Frame picture, Rect video) {
    int[] pixels = Arrays.stream(picture.pixels()).map(pixel -> pixel << 8 | 0xff).toArray();
    for (int y = video.y(); y < video.bottom(); y++) {
      Arrays.fill(pixels, y * picture.width() + video.x(), y * picture.width() + video.right(), 0);
    }
    ByteBuffer bytes = ByteBuffer.allocate(pixels.length * 4).order(ByteOrder.BIG_ENDIAN);
    bytes.asIntBuffer().put(pixels);
    var crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  long bytesSent() {
    return messages.stream().mapToLong(message -> message.length).sum();
  }

  void deliver() throws MalformedPictureException {
    while (!frozen && !inFlight.isEmpty() && inFlight.element().arrivesAt <= clock.getAsLong()) {
      decoder.receive(inFlight.remove().message);
    }
  }

  private void committed(PictureDecoder.Update update) {
    int serial = update.serial();
    Frame picture = update.picture();
    Rect part = update.run() == null ? Rect.EMPTY : update.run().visible();
    shown = new Frame(picture.width(), picture.height(), picture.pixels().clone());
    video = part;
    checksums.add(serial == 1 ? 0 : checksum(picture, part));
    reply(WireFormat.SHOWN, serial);
    for (int run = 1; run <= runs && playsVideo && !part.isEmpty(); run++) {
      reply(WireFormat.PLAYING, run);
    }
  }

  private void reply(byte type, int number) {
    stream.received(ByteBuffer.allocate(5).put(type).putInt(number).array(), clock.getAsLong());
  }

  @Override
  public void send(byte[] message) {
    if (message.length == 0 || message.length > LARGEST_MESSAGE) {
      throw new AssertionError("A message of " + message.length + " bytes");
    }
    messages.add(message);
    busyUntil = Math.max(busyUntil, clock.getAsLong()) + message.length / bytesPerMilli;
    inFlight.add(new InFlight((long) busyUntil + delay, message));
  }

  @Override
  public void sendVideo(Frame picture, VideoLayout layout) {
    if (videoFrames.isEmpty() || !videoFrames.get(videoFrames.size() - 1).equals(layout)) {
      runs++;
    }
    videoFrames.add(layout);
  }

  @Override
  public void limitVideo(int kilobitsPerSecond) {
    videoCap = kilobitsPerSecond;
  }

  @Override
  public void sendSound(short[] samples) {}

  @Override
  public void probe(byte[] probe) {}

  @Override
  public void measure() {}

  @Override
  public void negotiate(String json) {}

  @Override
  public void close() {}
}
