package org.casement.transport.webrtc;

import org.casement.transport.LinkEstimate;
import org.jspecify.annotations.Nullable;

/** Works out the bitrate limits for each frame of one video track. */
final class VideoBitrates {
  /** In bit/s. WebRTC's own estimate of the link chooses between them. */
  record Limits(int minimum, int maximum) {}

  /**
   * A key frame takes about a quarter of a second of the bitrate. All frames wait behind it, and
   * the viewer's jitter buffer allows for another like it for minutes.
   */
  private static final double KEY_FRAME_SHARE = 0.5;

  private final boolean wholePicture;
  private final BitrateFloor floor = new BitrateFloor();
  private final BitrateCeiling ceiling = new BitrateCeiling();
  private int pixels;
  private int cap = Integer.MAX_VALUE;

  /**
   * With {@code wholePicture} there is no exact lane. The track then also carries still text, which
   * must become as sharp as it can, so its ceiling does not follow the quantizer.
   */
  VideoBitrates(boolean wholePicture) {
    this.wholePicture = wholePicture;
  }

  /** Sets the user's cap; 0 lifts it. */
  void cap(int kilobitsPerSecond) {
    cap = kilobitsPerSecond == 0 ? Integer.MAX_VALUE : kilobitsPerSecond * 1_000;
  }

  void update(VideoStats stats, @Nullable LinkEstimate link, long now) {
    floor.update(stats, link, now);
    ceiling.encoded(stats.frames(), stats.quantizers());
  }

  /** Returns the limits for the next frame. One of a new size becomes a key frame. */
  Limits next(int framePixels, @Nullable LinkEstimate link) {
    boolean isKeyFrame = framePixels != pixels;
    if (isKeyFrame) {
      pixels = framePixels;
      ceiling.restart(pixels);
    }
    double wanted =
        wholePicture
            ? BitrateCeiling.maximumFor(pixels)
            : ceiling.bitrate() * (isKeyFrame && link != null ? KEY_FRAME_SHARE : 1);
    int maximum = (int) Math.min(cap, wanted);
    return new Limits(Math.min(maximum, floor.bitrate(link)), maximum);
  }
}
