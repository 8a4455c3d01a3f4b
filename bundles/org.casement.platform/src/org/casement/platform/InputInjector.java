package org.casement.platform;

import java.util.Optional;
import org.casement.capture.CaptureException;

/**
 * Injects a guest's input into the desktop, for the duration of one grant. Calls come from one
 * thread at a time, and each is given the picture's present position.
 */
public interface InputInjector extends AutoCloseable {
  /**
   * Returns whether the picture shows only a part of the desktop. Casement then withholds the
   * shortcuts and modified clicks that switch, move or close windows.
   */
  boolean isConfined(InputTarget target);

  /**
   * Injects the input, or drops it if it would land outside the picture.
   *
   * @return false if the input cannot be injected yet, and the caller should retry it
   */
  boolean perform(Input input, InputTarget target);

  /**
   * Returns whether {@link #perform} takes {@link Input.KeyDown} and {@link Input.KeyUp}. If not,
   * each press comes as an {@link Input.Key}.
   *
   * @since 1.2
   */
  default boolean holdsKeys() {
    return false;
  }

  /**
   * Opens the desktop's clipboard, because the presenter has allowed it for this grant. It is
   * called on the thread of the other calls, and must not wait for the user. The caller closes the
   * result, before it closes the injector or opens another.
   *
   * @throws CaptureException with a message for the presenter, if this desktop does not offer it
   * @since 1.2
   */
  default Clipboard openClipboard() throws CaptureException {
    throw new CaptureException("The clipboard cannot be shared on this desktop.");
  }

  /**
   * Returns how the presenter takes control back without the mouse, such as {@code Ctrl+Alt+End}.
   * It is shown followed by the words "takes it back".
   */
  String revokeGesture();

  /**
   * Returns true once the presenter has taken control back, or the desktop has ended it. Casement
   * calls this about 30 times a second.
   */
  boolean isRevoked();

  /**
   * Returns, once, the next sentence that the presenter should read: what the desktop is asking, or
   * why it has ended control. Casement calls this after each {@link #isRevoked}.
   */
  default Optional<String> takeNotice() {
    return Optional.empty();
  }

  /** Releases every button and key that is held down. */
  @Override
  void close();
}
