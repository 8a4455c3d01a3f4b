package org.casement.capture;

import java.util.List;
import java.util.Optional;

/**
 * An open source. It announces changes to its {@link CaptureListener}, and pixels are fetched only
 * when someone needs them. Calls come from one thread at a time.
 */
public interface Capture extends AutoCloseable {
  SourceInfo info();

  /** Where the latest frame lies on an X11 desktop, if it does. Any thread may ask, at any time. */
  default Optional<Place> place() {
    return Optional.empty();
  }

  /**
   * The current picture, or empty while there is none to show, as for a minimised window.
   *
   * @throws CaptureException if the source is gone for good; the message is shown to the host
   */
  Optional<Frame> grab() throws CaptureException;

  /** Why the last {@link #grab} gave nothing, as a sentence for the host with cause and cure. */
  default Optional<String> whyNoPicture() {
    return Optional.empty();
  }

  /** What the host can do with this source, such as turning a page. Asked once. */
  default List<SourceAction> actions() {
    return List.of();
  }

  /**
   * Carries out one of the {@link #actions}, and announces any change to the listener.
   *
   * @throws CaptureException with a message for the host; the source stays open
   */
  default void perform(String actionId) throws CaptureException {}

  /** The last call. It should end every thread that the capture started. */
  @Override
  void close();
}
