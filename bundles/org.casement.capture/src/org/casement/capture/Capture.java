package org.casement.capture;

import java.util.List;
import java.util.Optional;

/**
 * An open source of pictures. It notifies its {@link CaptureListener} of changes, and Casement
 * calls {@link #grab} only when someone needs the pixels.
 *
 * <p>Calls come from one thread at a time, except {@link #place} and {@link #thumbnail}. A call
 * that hangs freezes only this source's picture. Whoever opens a capture closes it, once.
 */
public interface Capture extends AutoCloseable {
  /** Describes the source that is open. */
  SourceInfo info();

  /**
   * Returns where the latest frame lies on the desktop, or empty if the source is no part of it, or
   * the desktop does not tell. Privacy masks, marks and remote control rely on it. Any thread may
   * call this, at any time.
   */
  default Optional<Place> place() {
    return Optional.empty();
  }

  /**
   * Returns a text that no other open capture has, by which the same platform's input provider
   * recognises a capture that has no {@link #place}. Any thread may call this, at any time.
   */
  default Optional<String> handle() {
    return Optional.empty();
  }

  /**
   * Returns the current picture, or empty while there is none to show, as for a minimised window.
   *
   * @throws CaptureException if the source is gone for good; the message is shown to the user
   */
  Optional<Frame> grab() throws CaptureException;

  /**
   * Returns why the last {@link #grab} was empty, as a sentence that tells the user the cause and
   * what to do.
   */
  default Optional<String> whyNoPicture() {
    return Optional.empty();
  }

  /**
   * Returns the commands that this source takes, such as turning a page. Casement calls this once.
   */
  default List<SourceAction> actions() {
    return List.of();
  }

  /**
   * Carries out one of the {@link #actions}. If the picture changes, the capture must notify its
   * listener.
   *
   * @throws CaptureException with a message for the user; the source stays open
   */
  default void perform(String actionId) throws CaptureException {}

  /**
   * Shows a page, counted from 1, and notifies the listener. Casement calls this only if the
   * capture has {@linkplain CaptureListener#pagesChanged reported pages}.
   *
   * @throws CaptureException with a message for the user, also if there is no such page; the source
   *     stays open
   */
  default void turnTo(int page) throws CaptureException {
    throw new CaptureException("This source has no pages.");
  }

  /**
   * Returns a picture of a page, no larger than the given size, or empty if there is none. Only the
   * presenter sees it, and the caller keeps its pixels.
   *
   * <p>Casement asks for one thumbnail at a time. So that page turns need not wait, it does so
   * while other calls are running, but never during or after {@link #close}.
   */
  default Optional<Frame> thumbnail(int page, int maxWidth, int maxHeight) {
    return Optional.empty();
  }

  /** Releases the source, and should end every thread that it started. No other call follows. */
  @Override
  void close();
}
