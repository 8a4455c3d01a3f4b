package org.casement.capture.audio.device;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/** A recording that follows its device, and is silent while there is none. */
public final class FollowingInput implements Sound.Input {
  /** A read returns by then, so that its caller can close a stream that has stalled. */
  private static final int WAIT_MILLIS = 250;

  private final DeviceFollower<Recording> follower;
  private final Pacer pacer;
  private long heardAt;

  public FollowingInput(DeviceFollower<Recording> follower) {
    this.follower = follower;
    pacer = new Pacer(follower.clock());
    heardAt = follower.clock().millis();
  }

  @Override
  public short[] read() {
    short[] chunk = poll(WAIT_MILLIS);
    long now = follower.clock().millis();
    if (chunk != null || !follower.isOpen()) {
      heardAt = now;
    } else if (now - heardAt > Stream.STALL_MILLIS) {
      follower.fail("It delivers nothing.");
    }
    if (chunk != null) {
      return chunk;
    }
    pacer.pass(Sound.CHUNK);
    return new short[Sound.CHUNK];
  }

  /**
   * Like {@link Recording#poll}, for a stream that may have nothing for long. With no device, it
   * returns null at once.
   */
  public short @Nullable [] poll(int millis) {
    Recording recording = follower.current();
    try {
      return recording == null ? null : recording.poll(millis);
    } catch (CaptureException e) {
      follower.fail(String.valueOf(e.getMessage()));
      return null;
    }
  }

  @Override
  public Optional<String> takeWarning() {
    return follower.takeWarning();
  }

  @Override
  public void close() {
    follower.close();
  }
}
