package org.casement.capture.x11;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.C;
import org.casement.capture.x11.Native.Shm;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;
import org.jspecify.annotations.Nullable;

/**
 * Reads pixels from the X server through shared memory, or through the socket if the server cannot
 * attach our memory.
 */
final class PixelReader implements AutoCloseable {
  private record Segment(int id, Pointer memory, ByteBuffer bytes) {}

  private static final int Z_PIXMAP = 2;
  private static final int RGB_PLANES = -1;
  private static final int IPC_CREATE_FOR_OWNER = 0x200 | 0x180;

  private final XConnection x;
  private final PixelFormat format;
  private boolean shared;
  private @Nullable Segment segment;

  PixelReader(XConnection x, PixelFormat format) {
    this.x = x;
    this.format = format;
    shared = x.extension("MIT-SHM").isPresent();
  }

  /**
   * Copies parts of {@code view} into {@code pixels}, which has the view's size.
   *
   * @param parts relative to the view, and not overlapping
   * @return false if the drawable was resized or destroyed meanwhile
   */
  boolean read(int drawable, Rect view, List<Rect> parts, int[] pixels) {
    // Each part pads its own rows, so together they can take more than the whole view.
    int bytes = parts.stream().mapToInt(format::bytesOf).sum();
    Segment memory = segmentFor(Math.max(bytes, format.bytesOf(view)));
    int[] requests = new int[parts.size()];
    for (int i = 0, offset = 0; i < requests.length; offset += format.bytesOf(parts.get(i++))) {
      Rect r = parts.get(i).shifted(view.x(), view.y());
      requests[i] =
          memory == null
              ? Core.xcb_get_image(
                  x.handle, Z_PIXMAP, drawable, r.x(), r.y(), r.width(), r.height(), RGB_PLANES)
              : Shm.xcb_shm_get_image(
                  x.handle,
                  drawable,
                  r.x(),
                  r.y(),
                  r.width(),
                  r.height(),
                  RGB_PLANES,
                  Z_PIXMAP,
                  memory.id,
                  offset);
    }
    boolean whole = true;
    for (int i = 0, offset = 0; i < requests.length; offset += format.bytesOf(parts.get(i++))) {
      Optional<ByteBuffer> reply = x.reply(requests[i]);
      whole &= reply.isPresent();
      if (whole) {
        ByteBuffer image = memory == null ? reply.get() : memory.bytes;
        format.convert(image, memory == null ? 32 : offset, parts.get(i), pixels, view.width());
      }
    }
    return whole;
  }

  @Override
  public void close() {
    if (segment != null) {
      Shm.xcb_shm_detach(x.handle, segment.id);
      C.shmdt(segment.memory);
      segment = null;
    }
  }

  private @Nullable Segment segmentFor(int bytes) {
    if (shared && (segment == null || segment.bytes.capacity() < bytes)) {
      close();
      segment = attach(bytes);
      shared = segment != null;
    }
    return segment;
  }

  private @Nullable Segment attach(long bytes) {
    int memoryId = C.shmget(0, bytes, IPC_CREATE_FOR_OWNER);
    if (memoryId < 0) {
      return null;
    }
    Pointer memory = C.shmat(memoryId, 0, 0);
    int id = x.newId();
    boolean mapped = Pointer.nativeValue(memory) != -1;
    boolean attached = mapped && x.succeeds(Shm.xcb_shm_attach_checked(x.handle, id, memoryId, 0));
    // The segment is marked for removal now, so that it is freed however the process ends.
    C.shmctl(memoryId, 0, 0);
    if (!attached) {
      C.shmdt(memory);
      return null;
    }
    return new Segment(id, memory, memory.getByteBuffer(0, bytes));
  }
}
