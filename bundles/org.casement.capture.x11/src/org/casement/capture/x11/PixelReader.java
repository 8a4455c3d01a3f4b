package org.casement.capture.x11;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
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
  private record Segment(int id, Pointer memory, IntBuffer pixels) {}

  private static final int Z_PIXMAP = 2;
  private static final int RGB_PLANES = -1;
  private static final int IPC_CREATE_FOR_OWNER = 0x200 | 0x180;

  private final XConnection x;
  private boolean shared;
  private @Nullable Segment segment;

  PixelReader(XConnection x) {
    this.x = x;
    shared = x.extension("MIT-SHM").isPresent();
  }

  /**
   * Copies parts of {@code view} into {@code pixels}, which has the view's size.
   *
   * @param parts relative to the view, and not overlapping
   * @return false if the drawable was resized or destroyed meanwhile
   */
  boolean read(int drawable, Rect view, List<Rect> parts, int[] pixels) {
    Segment memory = segmentFor(pixels.length);
    int[] requests = new int[parts.size()];
    for (int i = 0, offset = 0; i < requests.length; offset += (int) parts.get(i++).area()) {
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
                  offset * 4);
    }
    boolean whole = true;
    for (int i = 0, offset = 0; i < requests.length; offset += (int) parts.get(i++).area()) {
      Optional<ByteBuffer> reply = x.reply(requests[i]);
      whole &= reply.isPresent();
      if (whole) {
        IntBuffer from =
            memory == null
                ? reply.get().position(32).asIntBuffer()
                : memory.pixels.position(offset);
        copy(from, parts.get(i), pixels, view.width());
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

  private static void copy(IntBuffer from, Rect part, int[] pixels, int stride) {
    for (int y = part.y(); y < part.bottom(); y++) {
      from.get(pixels, y * stride + part.x(), part.width());
    }
  }

  private @Nullable Segment segmentFor(int pixels) {
    if (shared && (segment == null || segment.pixels.capacity() < pixels)) {
      close();
      segment = attach(pixels * 4L);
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
    ByteBuffer buffer = memory.getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
    return new Segment(id, memory, buffer.asIntBuffer());
  }
}
