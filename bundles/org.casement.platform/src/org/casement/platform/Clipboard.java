package org.casement.platform;

import java.util.Optional;
import org.casement.capture.CaptureException;

/**
 * The text on the presenter's clipboard, while a guest has control. Calls come from one thread at a
 * time. None waits for another program, and lines end in a line feed alone.
 *
 * @since 1.2
 */
public interface Clipboard extends AutoCloseable {
  /** The most text that is carried either way, in bytes of UTF-8. */
  int MOST_BYTES = 1 << 20;

  /** Why a copy is not returned by {@link #takeCopied}. */
  enum Withheld {
    /** It is marked as secret, or may be a secret or older text that has been put back. */
    SECRET,
    NOT_TEXT
  }

  /**
   * Returns, once, the text that a program has last copied. Casement calls this about 30 times a
   * second.
   *
   * <p>It must never return what was copied before this clipboard was opened, what a password
   * manager has marked as secret, or what {@link #put} has put there.
   *
   * @throws CaptureException once, with a message for the presenter, if the text is over {@link
   *     #MOST_BYTES} or could not be read. The clipboard stays open
   */
  Optional<String> takeCopied() throws CaptureException;

  /**
   * Returns, once, why the last copy since this clipboard was opened has no text to take. Casement
   * calls this after each {@link #takeCopied}.
   */
  default Optional<Withheld> takeWithheld() {
    return Optional.empty();
  }

  /**
   * Puts text on the clipboard. A program that gets the next input can paste it.
   *
   * @return false if that is not possible yet, and the caller should retry
   * @throws CaptureException with a message for the presenter
   */
  boolean put(String text) throws CaptureException;

  /** Stops watching the clipboard. Text that was put there may go with it. */
  @Override
  void close();
}
