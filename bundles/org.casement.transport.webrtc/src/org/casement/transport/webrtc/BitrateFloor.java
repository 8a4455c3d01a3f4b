package org.casement.transport.webrtc;

import org.casement.transport.LinkEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the lowest bitrate for video, in bit/s. WebRTC's own estimate starts low, climbs slowly,
 * and takes each burst of the exact lane for congestion. A floor prevents that, but on a link that
 * cannot carry it, it causes heavy loss and a second of delay. So it is withdrawn at a sign of
 * either.
 */
final class BitrateFloor {
  static final int NONE = 30_000;

  private static final double LAN_QUEUE_MILLIS = 100;
  private static final double FAR_QUEUE_MILLIS = 200;

  /** The rest is left to the exact lane and to other traffic. */
  private static final double LINK_SHARE = 0.5;

  /** A far link may lose a few packets at any bitrate. */
  private static final double HEAVY_LOSS = 0.15;

  private static final int LOSS_SAMPLE_PACKETS = 60;
  private static final long INITIAL_BACKOFF_MILLIS = 30_000;

  private VideoStats sampled = new VideoStats(-1, 0, 0, 0, 0);
  private boolean onLan;
  private boolean suspended;
  private long resumeAt = Long.MIN_VALUE;
  private long backoff = INITIAL_BACKOFF_MILLIS;

  /** Returns the floor, which on a LAN is as high as any ceiling. */
  int bitrate(@Nullable LinkEstimate link) {
    if (suspended) {
      return NONE;
    }
    if (onLan) {
      return Integer.MAX_VALUE;
    }
    return link == null ? NONE : (int) Math.max(NONE, link.kbps() * 1_000 * LINK_SHARE);
  }

  void update(VideoStats stats, @Nullable LinkEstimate link, long now) {
    double roundTrip = stats.roundTripMillis();
    if (roundTrip < 0) {
      return;
    }
    long packets = stats.packets() - sampled.packets();
    long resent = stats.resent() - sampled.resent();
    boolean congested =
        link == null
            ? resent > 0 || (onLan && roundTrip > LAN_QUEUE_MILLIS)
            : resent > HEAVY_LOSS * Math.max(packets, LOSS_SAMPLE_PACKETS)
                || roundTrip > link.roundTripMillis() + FAR_QUEUE_MILLIS;
    if (congested || packets >= LOSS_SAMPLE_PACKETS) {
      sampled = stats;
    }
    if (congested) {
      resumeAt = now + backoff;
      backoff *= bitrate(link) > NONE ? 2 : 1;
    }
    suspended = now < resumeAt;
    onLan = link == null && !suspended && (onLan || roundTrip <= Distance.LAN_ROUND_TRIP_MILLIS);
  }
}
