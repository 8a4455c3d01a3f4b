package org.casement.capture.desktop;

import dev.onvoid.webrtc.media.video.VideoCapture;
import dev.onvoid.webrtc.media.video.VideoCaptureCapability;
import dev.onvoid.webrtc.media.video.VideoDevice;
import dev.onvoid.webrtc.media.video.VideoFrame;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open camera. It keeps the newest frame, and converts it only when asked. */
final class CameraCapture implements Capture {
  private static final Logger LOG = LoggerFactory.getLogger(CameraCapture.class);

  /** WebRTC picks the camera mode that is nearest to this one. */
  private static final VideoCaptureCapability WANTED = new VideoCaptureCapability(1280, 720, 30);

  /** WebRTC does not report a camera that is unplugged; its frames just stop. */
  private static final long FRAME_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final SourceInfo info;
  private final CaptureListener listener;
  private final VideoCapture camera = new VideoCapture();
  private final RgbFrames frames = new RgbFrames();
  private final AtomicReference<@Nullable VideoFrame> newest = new AtomicReference<>();
  private volatile long lastFrameAt = System.nanoTime();
  private volatile boolean closed;
  private @Nullable Frame latest;

  private CameraCapture(SourceInfo info, CaptureListener listener) {
    this.info = info;
    this.listener = listener;
  }

  static Capture start(SourceInfo info, VideoDevice device, CaptureListener listener)
      throws CaptureException {
    var capture = new CameraCapture(info, listener);
    try {
      capture.camera.setVideoCaptureDevice(device);
      capture.camera.setVideoCaptureCapability(WANTED);
      capture.camera.setVideoSink(capture::onFrame);
      capture.camera.start();
    } catch (Error e) {
      // A plain Error is how webrtc-java reports any failure.
      capture.close();
      throw new CaptureException(
          "The camera " + info.title() + " cannot be opened; close other programs that use it.", e);
    }
    capture.pollForTimeout();
    return capture;
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    if (System.nanoTime() - lastFrameAt > FRAME_TIMEOUT_NANOS) {
      throw new CaptureException(
          "The camera gives no picture; check its cable, and pick it again.");
    }
    VideoFrame frame = newest.getAndSet(null);
    try {
      latest = frame == null ? latest : frames.convert(frame.buffer);
      return Optional.ofNullable(latest);
    } catch (Exception e) {
      throw new CaptureException("The camera's picture cannot be read (" + e + ").", e);
    } finally {
      release(frame);
    }
  }

  @Override
  public void close() {
    closed = true;
    camera.stop();
    camera.dispose();
    release(newest.getAndSet(null));
  }

  /** Native code calls this, and an exception would abort the process. */
  private void onFrame(VideoFrame frame) {
    try {
      lastFrameAt = System.nanoTime();
      release(newest.getAndSet(frame));
      listener.changed();
    } catch (RuntimeException | Error e) {
      LOG.debug("A camera frame could not be announced", e);
    }
  }

  /** Causes a grab every second, so that {@link #grab} notices when frames have stopped. */
  private void pollForTimeout() {
    if (!closed) {
      listener.changed();
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run)
          .execute(this::pollForTimeout);
    }
  }

  private static void release(@Nullable VideoFrame frame) {
    if (frame != null) {
      frame.release();
    }
  }
}
