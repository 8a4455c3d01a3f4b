package org.casement.picture;

/**
 * Notices when large updates keep coming, which tells an animation from a new page or two. An
 * animation first skips frames and stays exact, and goes to video only when it would turn jerky. A
 * tunnel has no video, so there a film's frames are made small enough to stay smooth. Times are in
 * milliseconds, and rates in bytes per millisecond.
 */
final class SustainedLoad {
  /** Video needs less than 4 Mbit/s, so an animation gets no more even where the link has it. */
  private static final double MAX_RATE = 450;

  /** An animation never ends, so it leaves the rest of a slow link to sound and other programs. */
  private static final double LINK_SHARE = 0.55;

  /** The time for a frame at 12 frames per second. */
  private static final long JERKY_MILLIS = 83;

  /** The time for a frame at 24 frames per second. */
  private static final long SMOOTH_MILLIS = 42;

  private static final long MIN_UPDATE_MILLIS = 12;
  private static final long WINDOW_MILLIS = 600;
  private static final int MIN_UPDATES = 3;
  private static final long MAX_PAUSE_MILLIS = 150;

  private boolean isFilm;
  private long windowStart;
  private long windowBytes;
  private int updates;
  private long endsAt;
  private long nextAt;
  private boolean sustained;
  private boolean jerky;

  /** Says whether the updates are the frames of a film that has no video to go to. */
  void setFilm(boolean on) {
    isFilm = on;
  }

  /** Records an update that had no moves. */
  void sent(int bytes, double rate, long now) {
    double allowed = allowed(rate);
    if (bytes < allowed * MIN_UPDATE_MILLIS) {
      return;
    }
    if (now > endsAt) {
      // The first update may be a whole new page, which says nothing about those that follow.
      sustained = false;
      jerky = false;
      updates = 0;
    } else {
      if (updates >= MIN_UPDATES && now - windowStart >= WINDOW_MILLIS) {
        sustained = true;
        jerky = windowBytes > allowed * JERKY_MILLIS * updates;
        updates = 0;
      }
      windowStart = updates == 0 ? now : windowStart;
      windowBytes = updates++ == 0 ? bytes : windowBytes + bytes;
    }
    // Time that was not used counts for the next frame, so that few frames are held back.
    long from = Math.max(nextAt, now - JERKY_MILLIS);
    long maxGap = isFilm ? SMOOTH_MILLIS : JERKY_MILLIS;
    nextAt = sustained ? Math.min(now + maxGap, from + (long) (bytes / allowed)) : 0;
    endsAt = Math.max(nextAt, now + (long) (bytes / rate)) + MAX_PAUSE_MILLIS;
  }

  void reset() {
    endsAt = 0;
    nextAt = 0;
  }

  /** Returns the time before which no further frame should be sent. */
  long nextAt() {
    return nextAt;
  }

  /** Returns how many bytes a frame may take for a film to stay smooth. */
  double frameBytes(double rate) {
    return allowed(rate) * SMOOTH_MILLIS;
  }

  boolean isSustained(long now) {
    return sustained && now <= endsAt;
  }

  boolean isJerky(long now) {
    return jerky && now <= endsAt;
  }

  private double allowed(double rate) {
    return isFilm ? rate * LINK_SHARE : Math.min(MAX_RATE, rate * LINK_SHARE);
  }
}
