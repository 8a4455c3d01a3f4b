package org.casement.capture.desktop;

import dev.onvoid.webrtc.media.MediaDevices;
import dev.onvoid.webrtc.media.video.VideoDevice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.osgi.service.component.annotations.Component;

/** Provides the computer's cameras as the sources {@code camera:N}. */
@Component(property = "service.ranking:Integer=-1")
public final class CameraProvider implements CaptureProvider {
  /** The number of {@code /dev/video} devices that WebRTC looks for. */
  private static final int LINUX_DEVICES = 64;

  @Override
  public Set<String> schemes() {
    return Set.of("camera");
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    List<VideoDevice> cameras = cameras();
    return IntStream.range(0, cameras.size()).mapToObj(i -> info(i, cameras.get(i))).toList();
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    List<VideoDevice> cameras = cameras();
    for (int i = 0; i < cameras.size(); i++) {
      SourceInfo info = info(i, cameras.get(i));
      if (sourceId.equals("camera") || sourceId.equals(info.id())) {
        return CameraCapture.start(info, cameras.get(i), listener);
      }
    }
    throw new CaptureException(
        cameras.isEmpty()
            ? "No camera was found; plug one in, and allow Casement to use it."
            : "There is no source \""
                + sourceId
                + "\"; \"casement sources\" lists those there are.");
  }

  @Override
  public boolean opensSilently() {
    return false;
  }

  private static SourceInfo info(int index, VideoDevice camera) {
    return new SourceInfo(
        "camera:" + index,
        camera.getName(),
        0,
        0,
        false,
        camera.getDescriptor() + " " + camera.getName());
  }

  private static List<VideoDevice> cameras() throws CaptureException {
    // With no camera, this avoids loading the native library and starting its watcher thread.
    if (System.getProperty("os.name").equals("Linux")
        && IntStream.range(0, LINUX_DEVICES)
            .noneMatch(n -> Files.exists(Path.of("/dev/video" + n)))) {
      return List.of();
    }
    DesktopProvider.loadLibrary();
    return MediaDevices.getVideoCaptureDevices().stream()
        .sorted(Comparator.comparing(VideoDevice::getDescriptor))
        .toList();
  }
}
