package org.casement.picture.codec;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDictContentType;
import java.nio.ByteBuffer;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.analysis.PhotoDetector;

/** Compresses rectangles of a picture into patch records. It is not thread-safe. */
public final class PatchEncoder implements AutoCloseable {
  private static final int MAX_LINE_HEIGHT = 64;
  private static final int TEXT_LEVEL = 3;
  private static final int PHOTO_LEVEL = 1;

  private final ZstdCompressCtx zstd = new ZstdCompressCtx();
  private final byte[] packed = new byte[WireFormat.MAX_PATCH_PIXELS * 3];
  private final byte[] compressed = new byte[(int) Zstd.compressBound(packed.length)];

  public byte[] encode(Frame picture, Patch patch) {
    List<Rect> rects = patch.rects();
    boolean photo = PhotoDetector.photoShare(picture, rects) > 0.4;
    boolean lines = rects.stream().mapToInt(Rect::height).average().orElse(0) <= MAX_LINE_HEIGHT;
    PixelFilter filter =
        photo ? PixelFilter.PREDICTED : lines ? PixelFilter.COLUMNS : PixelFilter.PLAIN;
    int total = (int) rects.stream().mapToLong(Rect::area).sum();
    Rect context = filter == PixelFilter.COLUMNS ? patch.context() : Rect.EMPTY;
    zstd.loadDict(PixelFilter.dictionary(picture, context), ZstdDictContentType.RAW_CONTENT);
    int done = 0;
    for (Rect rect : rects) {
      filter.pack(picture.pixels(), picture.width(), rect, packed, done, total);
      done += (int) rect.area();
    }
    zstd.setLevel(photo ? PHOTO_LEVEL : TEXT_LEVEL);
    int length = zstd.compressByteArray(compressed, 0, compressed.length, packed, 0, total * 3);

    ByteBuffer out = WireFormat.record(WireFormat.PATCH, 11 + rects.size() * 8 + length);
    WireFormat.putRect(out.put((byte) filter.ordinal()), context);
    return WireFormat.putRects(out, rects).put(compressed, 0, length).array();
  }

  @Override
  public void close() {
    zstd.close();
  }
}
