package org.casement.capture;

import java.util.Optional;

/**
 * An open source. It announces changes to its {@link CaptureListener}, and pixels are fetched only
 * when someone needs them. Calls come from one thread at a time.
 */
public interface Capture extends AutoCloseable {
  SourceInfo info();

  /**
   * The current picture, or empty while there is none to show, as for a minimised window.
   *
   * @throws CaptureException if the source is gone for good; the message is shown to the host
   */
  Optional<Frame> grab() throws CaptureException;

  @Override
  void close();
}
