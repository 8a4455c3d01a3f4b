package org.casement.platform.wayland.pipewire;

/**
 * Notices lost buffers. PipeWire drops those that a busy receiver does not take in time, and often
 * the very first. The compositor sends only after a change, so a lost picture may never be made up
 * for.
 */
final class Continuity {
  private long lastSequence = -1;
  private int lastIndex = -1;
  private boolean complete;

  /**
   * Takes the next buffer.
   *
   * @param sequence its number, which is always 0 in older compositors
   * @param index its place among the stream's {@code count} buffers, which are used in turn
   */
  void next(long sequence, int index, int count, boolean hasImage) {
    boolean follows =
        sequence == 0 ? index == (lastIndex + 1) % count : sequence == lastSequence + 1;
    lastSequence = sequence;
    lastIndex = index;
    complete = hasImage || (complete && follows);
  }

  /** Notes that a picture may have been dropped after the last buffer. */
  void doubt() {
    complete = false;
  }

  boolean isComplete() {
    return complete;
  }
}
