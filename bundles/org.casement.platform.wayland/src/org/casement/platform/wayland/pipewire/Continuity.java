package org.casement.platform.wayland.pipewire;

/**
 * Notices lost buffers. PipeWire drops those that a busy receiver does not take in time, and often
 * the very first. The compositor sends only after a change, so a lost picture may never be made up
 * for, and the damage of the next one leaves out what it had changed.
 */
final class Continuity {
  private long lastSequence = -1;
  private int lastIndex = -1;
  private boolean complete;

  /**
   * Takes the next buffer, and returns whether the picture was up to date before it.
   *
   * @param sequence its number, which is always 0 in older compositors
   * @param index its place among the stream's {@code count} buffers, which are used in turn
   */
  boolean next(long sequence, int index, int count, boolean hasImage) {
    boolean follows =
        sequence == 0 ? index == (lastIndex + 1) % count : sequence == lastSequence + 1;
    boolean intact = complete && follows;
    lastSequence = sequence;
    lastIndex = index;
    complete = intact || hasImage;
    return intact;
  }

  /** Notes that a picture may have been dropped after the last buffer. */
  void doubt() {
    complete = false;
  }

  boolean isComplete() {
    return complete;
  }
}
