package org.casement.transport.webrtc;

import dev.onvoid.webrtc.media.FourCC;
import dev.onvoid.webrtc.media.video.NativeI420Buffer;
import dev.onvoid.webrtc.media.video.VideoBufferConverter;
import dev.onvoid.webrtc.media.video.VideoFrame;
import dev.onvoid.webrtc.media.video.VideoFrameBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;

/** Converts parts of a picture to I420 video frames. All connections share one staging buffer. */
final class I420Frames {
  private ByteBuffer staging = ByteBuffer.allocateDirect(0);

  /** The caller releases the frame. */
  synchronized VideoFrame convert(Frame picture, VideoLayout layout) throws Exception {
    Rect area = layout.area();
    int rows = (int) ((long) area.height() * layout.frameHeight() / layout.height());
    stage(picture, area, rows);
    NativeI420Buffer full = NativeI420Buffer.allocate(area.width(), rows);
    try {
      // To libyuv, ARGB means the bytes B, G, R, A.
      VideoBufferConverter.convertToI420(staging, full, FourCC.ARGB);
      VideoFrameBuffer buffer = full;
      if (area.width() == layout.width() && rows == layout.frameHeight()) {
        full.retain();
      } else {
        buffer = full.cropAndScale(0, 0, area.width(), rows, layout.width(), layout.frameHeight());
      }
      return new VideoFrame(buffer, System.nanoTime());
    } finally {
      full.release();
    }
  }

  /**
   * Copies the area to the staging buffer. Padding repeats the last row and column, which costs no
   * bits and does not bleed colour into the picture.
   */
  private void stage(Frame picture, Rect area, int rows) {
    if (staging.capacity() < area.width() * rows * 4) {
      staging = ByteBuffer.allocateDirect(area.width() * (rows + 32) * 4);
    }
    IntBuffer out = staging.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    Rect real = area.intersection(picture.bounds());
    for (int row = 0; row < rows; row++) {
      int start = (real.y() + Math.min(row, real.height() - 1)) * picture.width() + real.x();
      out.put(picture.pixels(), start, real.width());
      if (real.width() < area.width()) {
        out.put(picture.pixels()[start + real.width() - 1]);
      }
    }
  }
}
