package org.casement.capture.audio.device;

import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/** A stream from one device. One thread at a time uses it. */
public interface Recording extends Stream {
  /** Returns the next {@link Sound#CHUNK}, or null if none arrives in about this time. */
  short @Nullable [] poll(int millis) throws CaptureException;
}
