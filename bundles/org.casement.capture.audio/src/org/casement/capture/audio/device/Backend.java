package org.casement.capture.audio.device;

import java.util.Map;
import org.casement.capture.CaptureException;

/** A sound system. Any thread may call it, and its methods block. */
public interface Backend {
  /** No microphone in the result is known to record what the computer plays. */
  Map<Direction, DeviceList> list() throws CaptureException;

  Recording record(Device microphone) throws CaptureException;

  Playback play(Device speaker) throws CaptureException;

  /** Records as much of a speaker's sound as can be known, for the echo canceller. */
  Recording recordEchoReference(Device speaker) throws CaptureException;

  /** Records what programs other than Casement play on a speaker. */
  Recording recordPrograms(Device speaker) throws CaptureException;

  default void close() {}
}
