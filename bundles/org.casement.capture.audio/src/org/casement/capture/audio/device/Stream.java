package org.casement.capture.audio.device;

/** A stream that is tied to one device, and fails when that is unplugged. */
public interface Stream extends AutoCloseable {
  /** A stream that has not moved for this long has failed, though it may not have said so. */
  int STALL_MILLIS = 5_000;

  @Override
  void close();
}
