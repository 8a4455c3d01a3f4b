package org.casement.platform.wayland.pipewire;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;

/** Reads a {@code struct spa_buffer}, as it is laid out on 64-bit machines, and maps its pixels. */
final class SpaBuffer implements AutoCloseable {
  /** A piece of metadata. */
  record Meta(Pointer data, int bytes) {}

  static final int MEMFD = 2;

  static final int HEADER = 1;
  static final int CROP = 2;
  static final int DAMAGE = 3;
  static final int CURSOR = 5;
  static final int HEADER_BYTES = 32;
  static final int REGION_BYTES = 16;

  private static final int META_BYTES = 16;
  private static final int CHUNK_CORRUPTED = 1;
  private static final int HEADER_CORRUPTED = 2;
  private static final int PROT_READ = 1;
  private static final int MAP_SHARED = 1;
  private static final long MAP_FAILED = -1;

  private final Pointer buffer;
  private final Pointer chunk;
  private final long mapOffset;
  private final long maxSize;
  private final long mapping;

  /** Maps the pixels here, since libpipewire would do so only if the compositor set a flag. */
  SpaBuffer(Pointer buffer) {
    this.buffer = buffer;
    Pointer data = buffer.getPointer(16);
    mapOffset = Integer.toUnsignedLong(data.getInt(16));
    maxSize = Integer.toUnsignedLong(data.getInt(20));
    chunk = data.getPointer(32);
    mapping =
        data.getInt(0) == MEMFD
            ? Libc.mmap(0, mapOffset + maxSize, PROT_READ, MAP_SHARED, (int) data.getLong(8), 0)
            : MAP_FAILED;
  }

  boolean isMapped() {
    return mapping != MAP_FAILED;
  }

  /** Returns empty if the buffer brings only the cursor, or is too small for the format. */
  Optional<Image> image(VideoFormat format) {
    long offset = Integer.toUnsignedLong(chunk.getInt(0));
    int stride = chunk.getInt(8) == 0 ? 4 * format.width() : chunk.getInt(8);
    boolean corrupted =
        (chunk.getInt(12) & CHUNK_CORRUPTED) != 0
            || meta(HEADER, HEADER_BYTES)
                .filter(header -> (header.data.getInt(0) & HEADER_CORRUPTED) != 0)
                .isPresent();
    if (!isMapped()
        || corrupted
        || chunk.getInt(4) == 0
        || stride < 4L * format.width()
        || offset + (format.height() - 1L) * stride + 4L * format.width() > maxSize) {
      return Optional.empty();
    }
    Rect content =
        meta(CROP, REGION_BYTES)
            .map(crop -> region(crop.data, 0).intersection(format.bounds()))
            .filter(crop -> !crop.isEmpty())
            .orElse(format.bounds());
    return Optional.of(new Image(mapping + mapOffset + offset, stride, content, format.layout()));
  }

  /** Returns what has changed since the buffer before, as far as the compositor says. */
  List<Rect> damage() {
    return meta(DAMAGE, REGION_BYTES).map(SpaBuffer::regions).orElse(List.of());
  }

  /** Returns the compositor's count of its buffers, or 0 if it keeps none. */
  long sequence() {
    return meta(HEADER, HEADER_BYTES).map(header -> header.data.getLong(24)).orElse(0L);
  }

  Optional<Meta> meta(int type, int leastBytes) {
    Pointer metas = buffer.getPointer(8);
    for (long at = 0; at < (long) META_BYTES * buffer.getInt(0); at += META_BYTES) {
      if (metas.getInt(at) == type && metas.getInt(at + 4) >= leastBytes) {
        return Optional.of(new Meta(metas.getPointer(at + 8), metas.getInt(at + 4)));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    if (isMapped()) {
      Libc.munmap(mapping, mapOffset + maxSize);
    }
  }

  /** The list ends at an empty rectangle. */
  private static List<Rect> regions(Meta meta) {
    List<Rect> regions = new ArrayList<>();
    for (int at = 0; at + REGION_BYTES <= meta.bytes; at += REGION_BYTES) {
      Rect region = region(meta.data, at);
      if (region.isEmpty()) {
        break;
      }
      regions.add(region);
    }
    return regions;
  }

  private static Rect region(Pointer data, int offset) {
    int[] words = data.getIntArray(offset, 4);
    return new Rect(words[0], words[1], words[2], words[3]);
  }
}
