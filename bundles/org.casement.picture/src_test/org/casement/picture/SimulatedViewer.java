package org.casement.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.codec.MalformedPictureException;
import org.casement.picture.codec.PictureDecoder;
import org.casement.picture.codec.WireFormat;

/** A viewer with the real decoder. Its link's delay stands for the whole round trip. */
final class SimulatedViewer extends SimulatedLink {
  /** What a viewer of each kind says that it understands. */
  enum Kind {
    VERSION_1,
    WITHOUT_JPEG,
    CURRENT
  }

  final SubscriberStream stream;
  final PictureDecoder decoder = new PictureDecoder(this::committed);
  final List<Long> checksums = new ArrayList<>();
  boolean frozen;
  boolean playsVideo = true;
  Frame shown;
  boolean rough;
  Rect video = Rect.EMPTY;
  Consumer<PictureDecoder.Update> onUpdate = update -> {};

  SimulatedViewer(LongSupplier clock, Kind kind, int cacheBytes, boolean isTunnel) {
    super(clock);
    carriesVideo = !isTunnel;
    stream = new SubscriberStream(this);
    if (kind != Kind.VERSION_1) {
      reply(WireFormat.ACCEPTS_HISTORY, cacheBytes);
    }
    if (kind == Kind.CURRENT) {
      reply(WireFormat.ACCEPTS_JPEG, 0);
    }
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

  void deliver() throws MalformedPictureException {
    for (byte[] message; !frozen && (message = take()) != null; ) {
      decoder.receive(message);
    }
  }

  private void committed(PictureDecoder.Update update) {
    int serial = update.serial();
    Frame picture = update.picture();
    Rect part = update.run() == null ? Rect.EMPTY : update.run().visible();
    shown = new Frame(picture.width(), picture.height(), picture.pixels().clone());
    video = part;
    rough = update.rough();
    onUpdate.accept(update);
    checksums.add(serial == 1 || rough ? 0 : checksum(picture, part));
    // A receipt that went as a probe may come late, after newer ones.
    reply(WireFormat.SHOWN, serial);
    reply(WireFormat.SHOWN, Math.max(1, serial - 2));
    for (int run = 1; run <= runs && playsVideo && !part.isEmpty(); run++) {
      reply(WireFormat.PLAYING, run);
    }
  }

  private void reply(byte type, int number) {
    stream.received(ByteBuffer.allocate(5).put(type).putInt(number).array(), clock.getAsLong());
  }
}
