package org.casement.transport.webrtc;

import dev.onvoid.webrtc.media.FourCC;
import dev.onvoid.webrtc.media.MediaStreamTrack;
import dev.onvoid.webrtc.media.audio.AudioTrack;
import dev.onvoid.webrtc.media.audio.AudioTrackSink;
import dev.onvoid.webrtc.media.video.VideoBufferConverter;
import dev.onvoid.webrtc.media.video.VideoFrame;
import dev.onvoid.webrtc.media.video.VideoTrack;
import dev.onvoid.webrtc.media.video.VideoTrackSink;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.transport.ConnectionListener;

/**
 * Passes a remote track's video frames or audio to the listener. Native code calls it, so its
 * callbacks must never throw.
 */
final class RemoteTrackSink implements VideoTrackSink, AudioTrackSink {
  private final MediaStreamTrack track;
  private final ConnectionListener listener;
  private final Consumer<String> onFailure;
  private final Resampler resampler = new Resampler();
  private final TimeStretcher stretcher = new TimeStretcher();
  private ByteBuffer converted = ByteBuffer.allocateDirect(0);

  RemoteTrackSink(MediaStreamTrack track, ConnectionListener listener, Consumer<String> onFailure) {
    this.track = track;
    this.listener = listener;
    this.onFailure = onFailure;
  }

  void start() {
    if (track instanceof VideoTrack video) {
      video.addSink(this);
    } else if (track instanceof AudioTrack audio) {
      TimerResolution.raise();
      audio.addSink(this);
    }
  }

  /** Must be called before the peer connection closes. */
  void stop() {
    if (track instanceof VideoTrack video) {
      video.removeSink(this);
    } else if (track instanceof AudioTrack audio) {
      audio.removeSink(this);
      TimerResolution.restore();
    }
    // Frees the buffer, because native code may keep this sink for ever.
    converted = ByteBuffer.allocateDirect(0);
  }

  @Override
  public void onVideoFrame(VideoFrame frame) {
    try {
      int count = frame.buffer.getWidth() * frame.buffer.getHeight();
      if (converted.capacity() < count * 4) {
        converted = ByteBuffer.allocateDirect(count * 4).order(ByteOrder.LITTLE_ENDIAN);
      }
      VideoBufferConverter.convertFromI420(frame.buffer, converted, FourCC.ARGB);
      int[] pixels = new int[count];
      converted.asIntBuffer().get(pixels);
      listener.receivedVideo(new Frame(frame.buffer.getWidth(), frame.buffer.getHeight(), pixels));
    } catch (Exception | Error e) {
      onFailure.accept("A video frame could not be taken (" + e + ").");
    } finally {
      frame.release();
    }
  }

  @Override
  public void onData(byte[] data, int bits, int rate, int channels, int frames) {
    try {
      short[] samples = new short[frames * channels];
      ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
      stretcher
          .next(resampler.next(samples, channels), Engine.now())
          .forEach(listener::receivedSound);
    } catch (RuntimeException | Error e) {
      onFailure.accept("Sound could not be taken (" + e + ").");
    }
  }
}
