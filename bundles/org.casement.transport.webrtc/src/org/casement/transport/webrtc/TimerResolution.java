package org.casement.transport.webrtc;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps sleeps accurate to a millisecond. By default, Windows rounds the headless audio module's 10
 * ms up to 15.6, and WebRTC would have to drop a third of the sound. Requests are counted, so each
 * {@link #raise} needs one {@link #restore}.
 */
final class TimerResolution {
  private static final Logger LOG = LoggerFactory.getLogger(TimerResolution.class);

  private TimerResolution() {}

  static void raise() {
    call("timeBeginPeriod");
  }

  static void restore() {
    call("timeEndPeriod");
  }

  private static void call(String function) {
    try {
      if (Platform.isWindows()) {
        NativeLibrary.getInstance("winmm").getFunction(function).invokeInt(new Object[] {1});
      }
    } catch (LinkageError e) {
      LOG.warn("Sound may stutter, as {} cannot be called: {}", function, e.toString());
    }
  }
}
