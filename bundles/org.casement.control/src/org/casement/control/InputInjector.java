package org.casement.control;

import org.casement.capture.CaptureException;
import org.casement.capture.Place;

/** Injects a guest's input into the presenter's desktop, for the duration of one grant. */
interface InputInjector extends AutoCloseable {
  /** Creates an injector for a source. The guest's name is for the banner on the screen. */
  interface Factory {
    InputInjector create(Place place, String guest) throws CaptureException;
  }

  /**
   * Injects the input, or drops it if it would land outside the source.
   *
   * @return false if the input cannot be injected yet, and the caller should retry it
   */
  boolean perform(Input input, Place place);

  /**
   * Keeps the banner visible, and returns false once the presenter has pressed the hot key. Call it
   * often.
   */
  boolean checkStillAllowed(Place place);

  /** Releases every button and key that is held down. */
  @Override
  void close();
}
