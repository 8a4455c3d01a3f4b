package org.casement.capture;

import java.util.List;
import java.util.Optional;

/**
 * Blacks out parts of every picture that this process publishes, before anything is encoded.
 * Register one as an OSGi service. A picture ends if its cover throws, or is withdrawn while it
 * hides something.
 */
public interface Mask {
  /** One source's cover. Its calls come from one thread at a time. */
  interface Cover extends AutoCloseable {
    /**
     * Called after each grab. It must allow for whatever has moved since the call before.
     *
     * @return rectangles in the frame's pixels, which may reach past its edges
     */
    List<Rect> hidden(Rect frame, Optional<Place> place) throws CaptureException;

    @Override
    void close();
  }

  /**
   * Called when a source opens, or before the next grab of one that is open. Run {@code changed}
   * whenever the cover would hide something else.
   *
   * @throws CaptureException to refuse a source in which it could not hide what it must
   */
  Cover open(SourceInfo source, Optional<Place> place, Runnable changed) throws CaptureException;
}
