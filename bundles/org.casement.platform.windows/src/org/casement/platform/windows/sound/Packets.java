package org.casement.platform.windows.sound;

import org.casement.platform.windows.win32.ComException;

/** Recorded sound in {@link org.casement.capture.Sound}'s format, in pieces of any length. */
interface Packets extends AutoCloseable {
  /** Starts a recording. */
  interface Opener {
    Packets open() throws ComException;
  }

  /** Waits for about 10 ms at most, and returns what has arrived, which may be nothing. */
  short[] next() throws ComException;

  /** Returns whether the user now hears another device than the one being recorded. */
  boolean isOutdated();

  /** Returns whether what Casement plays is recorded too. */
  boolean includesOwnSound();

  @Override
  void close();
}
