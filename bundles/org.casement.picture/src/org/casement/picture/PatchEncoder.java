package org.casement.picture;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/** Compresses rectangles of a picture into patch records. For one thread at a time. */
final class PatchEncoder implements AutoCloseable {
  private static final int TEXT_LEVEL = 3;
  private static final int PHOTO_LEVEL = 1;

  private final ZstdCompressCtx zstd = new ZstdCompressCtx();
  private final byte[] packed = new byte[Wire.LARGEST_PATCH_PIXELS * 3];
  private final byte[] compressed = new byte[(int) Zstd.compressBound(packed.length)];

  /** Cuts a region into patches, so that the viewer decodes one while the next is on its way. */
  static List<List<Rect>> divide(Region region) {
    List<List<Rect>> patches = new ArrayList<>();
    List<Rect> patch = new ArrayList<>();
    long room = 0;
    for (Rect rect : region.rects()) {
      for (int y = rect.y(); y < rect.bottom(); ) {
        if (room < rect.width() || patch.size() == Wire.MOST_PATCH_RECTS) {
          patch = new ArrayList<>();
          patches.add(patch);
          room = Wire.LARGEST_PATCH_PIXELS;
        }
        int rows = (int) Math.min(rect.bottom() - y, room / rect.width());
        patch.add(new Rect(rect.x(), y, rect.width(), rows));
        room -= (long) rows * rect.width();
        y += rows;
      }
    }
    return patches;
  }

  byte[] encode(Frame picture, List<Rect> rects) {
    boolean photo = Texture.photoShare(picture, rects) > 0.4;
    PixelFilter filter = photo ? PixelFilter.PREDICTED : PixelFilter.PLAIN;
    int total = (int) rects.stream().mapToLong(Rect::area).sum();
    int done = 0;
    for (Rect rect : rects) {
      filter.pack(picture.pixels(), picture.width(), rect, packed, done, total);
      done += (int) rect.area();
    }
    zstd.setLevel(photo ? PHOTO_LEVEL : TEXT_LEVEL);
    int length = zstd.compressByteArray(compressed, 0, compressed.length, packed, 0, total * 3);

    ByteBuffer out = Wire.record(Wire.PATCH, 3 + rects.size() * 8 + length);
    out.put((byte) filter.ordinal()).putShort((short) rects.size());
    rects.forEach(rect -> Wire.putRect(out, rect));
    return out.put(compressed, 0, length).array();
  }

  @Override
  public void close() {
    zstd.close();
  }
}
