package org.casement.capture;

import java.util.List;
import java.util.Optional;

/**
 * Blacks out parts of every picture that this process publishes, before anything is encoded.
 * Register one as an OSGi service.
 *
 * <p>Masking fails closed: a picture ends if its {@link Cover} throws, or if the service is
 * unregistered while it hides a part of that picture.
 */
public interface Mask {
  /**
   * A mask's state for one open source: it computes the rectangles to black out in each frame.
   * Calls come from one thread at a time. Casement closes it with the source.
   */
  interface Cover extends AutoCloseable {
    /**
     * Returns the rectangles to black out in the frame that was just grabbed. The frame may show
     * any moment since the previous call, so include every position that a hidden thing has had
     * since then.
     *
     * @param frame the frame's bounds
     * @param place see {@link Capture#place}
     * @return rectangles in the frame's pixels, which may reach past its edges
     */
    List<Rect> hidden(Rect frame, Optional<Place> place) throws CaptureException;

    /**
     * The same for a cover that needs the pixels, which it must not change or keep. Casement calls
     * only this form.
     */
    default List<Rect> hiddenIn(Frame frame, Optional<Place> place) throws CaptureException {
      return hidden(frame.bounds(), place);
    }

    @Override
    void close();
  }

  /**
   * Creates the cover for a source. Casement calls this when the source opens or, if the mask is
   * registered later, before the next grab.
   *
   * @param changed asks for a new frame. Run it, on any thread, whenever the cover would hide
   *     something else
   * @throws CaptureException to refuse a source in which this mask cannot find what it must hide
   */
  Cover open(SourceInfo source, Optional<Place> place, Runnable changed) throws CaptureException;
}
