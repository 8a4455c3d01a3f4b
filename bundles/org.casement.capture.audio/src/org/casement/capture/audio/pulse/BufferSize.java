package org.casement.capture.audio.pulse;

/**
 * Chooses how much audio a playback stream buffers. It is little, so that sound stays with its
 * picture, and grows for a while when the computer or the network cannot keep that filled.
 */
final class BufferSize {
  static final int MIN_CHUNKS = 4;
  static final int MAX_CHUNKS = 10;

  /** After a longer pause in writing, the sound had stopped, and no buffer would have helped. */
  private static final int MAX_JITTER_MILLIS = 150;

  private static final int SHRINK_MILLIS = 4_000;

  private int chunks = MIN_CHUNKS;
  private long changedAt;
  private long writtenAt = Long.MIN_VALUE / 2;

  /** Returns the size for a write at this time, given whether the buffer has run empty. */
  int next(long now, boolean ranEmpty) {
    if (ranEmpty && now - writtenAt <= MAX_JITTER_MILLIS) {
      chunks = Math.min(MAX_CHUNKS, chunks + 1);
      changedAt = now;
    } else if (now - changedAt >= SHRINK_MILLIS) {
      chunks = Math.max(MIN_CHUNKS, chunks - 1);
      changedAt = now;
    }
    writtenAt = now;
    return chunks;
  }
}
