package org.casement.capture.desktop;

import dev.onvoid.webrtc.media.FourCC;
import dev.onvoid.webrtc.media.video.VideoBufferConverter;
import dev.onvoid.webrtc.media.video.VideoFrameBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.casement.capture.Frame;

/** Converts WebRTC's I420 frames to RGB. Each result overwrites the pixels of the previous one. */
final class RgbFrames {
  private ByteBuffer converted = ByteBuffer.allocateDirect(0);
  private int[] pixels = new int[0];

  Frame convert(VideoFrameBuffer buffer) throws Exception {
    int count = buffer.getWidth() * buffer.getHeight();
    if (pixels.length != count) {
      converted = ByteBuffer.allocateDirect(count * 4).order(ByteOrder.LITTLE_ENDIAN);
      pixels = new int[count];
    }
    VideoBufferConverter.convertFromI420(buffer, converted, FourCC.ARGB);
    converted.asIntBuffer().get(pixels);
    return new Frame(buffer.getWidth(), buffer.getHeight(), pixels);
  }
}
