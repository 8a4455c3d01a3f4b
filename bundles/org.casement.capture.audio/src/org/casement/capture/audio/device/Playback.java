package org.casement.capture.audio.device;

import org.casement.capture.CaptureException;

/** A stream to one device. One thread at a time uses it. */
public interface Playback extends Stream {
  /** Blocks while the buffer is full, and fails if it stays so for seconds. */
  void write(short[] samples) throws CaptureException;
}
