package org.casement.control;

import org.casement.capture.CaptureException;
import org.casement.capture.Place;

/** The presenter's mouse and keyboard, for the length of one grant. */
interface Hands extends AutoCloseable {
  /** Makes them for a source, with a sign on the screen that names the guest. */
  interface Maker {
    Hands make(Place place, String guest) throws CaptureException;
  }

  /**
   * Does nothing if the input would land outside the source. Returns false if it cannot be done yet
   * and is to be offered again.
   */
  boolean perform(Input input, Place place);

  /** Keeps the sign in sight. Returns false once the presenter has pressed the hot key. */
  boolean isWelcome(Place place);

  /** Lets go of whatever is held. */
  @Override
  void close();
}
