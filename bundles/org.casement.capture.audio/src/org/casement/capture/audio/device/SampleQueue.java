package org.casement.capture.audio.device;

import java.util.Arrays;
import org.casement.capture.Sound;

/** Takes audio in pieces of any length, and gives it in chunks. It is not thread-safe. */
public final class SampleQueue {
  /** After a stall, audio that is older than this is of no use in a call. */
  private static final int MAX_SAMPLES = 50 * Sound.CHUNK;

  private final short[] samples = new short[MAX_SAMPLES];
  private int length;

  /** Adds whole frames, and drops the oldest audio if there is no room. */
  public void add(short[] more) {
    int count = Math.min(more.length, MAX_SAMPLES);
    drop(Math.max(0, length + count - MAX_SAMPLES));
    System.arraycopy(more, more.length - count, samples, length, count);
    length += count;
  }

  /** Returns how many whole chunks there are. */
  public int chunks() {
    return length / Sound.CHUNK;
  }

  /** Removes a chunk. What is missing from it is silence. */
  public short[] take() {
    int count = Math.min(length, Sound.CHUNK);
    short[] chunk = Arrays.copyOf(samples, Sound.CHUNK);
    Arrays.fill(chunk, count, Sound.CHUNK, (short) 0);
    drop(count);
    return chunk;
  }

  private void drop(int count) {
    if (count > 0) {
      length -= count;
      System.arraycopy(samples, count, samples, 0, length);
    }
  }
}
