package org.casement.capture.audio.device;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;

/** A playback that follows its device, and drops its audio while there is none. */
public final class FollowingOutput implements Sound.Output {
  private final DeviceFollower<Playback> follower;
  private final Pacer pacer;

  public FollowingOutput(DeviceFollower<Playback> follower) {
    this.follower = follower;
    pacer = new Pacer(follower.clock());
  }

  @Override
  public void write(short[] samples) {
    Playback playback = follower.current();
    if (playback == null) {
      pacer.pass(samples.length);
      return;
    }
    try {
      playback.write(samples);
    } catch (CaptureException e) {
      follower.fail(String.valueOf(e.getMessage()));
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
