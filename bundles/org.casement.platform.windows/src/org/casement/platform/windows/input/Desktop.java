package org.casement.platform.windows.input;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.InputEvent;

/** What input needs from Windows, in desktop coordinates. */
interface Desktop {
  /**
   * A window that input would reach.
   *
   * @param ancestry the window and its ancestors, ending with a top-level one
   * @param bounds those of the top-level window
   * @param isCasement whether a guest could admit others or install a plug-in there
   */
  record Recipient(List<Long> ancestry, Rect bounds, boolean isCasement) {
    long topLevel() {
      return ancestry.get(ancestry.size() - 1);
    }
  }

  Rect virtualScreen();

  /** Empty unless the window is showing. */
  Optional<Rect> clientArea(long window);

  Optional<Recipient> windowAt(int x, int y);

  Optional<Recipient> focus();

  /** Returns whether a click there would move, resize or close the top-level window. */
  boolean isFrameAt(long topLevel, int x, int y);

  /** Returns false if the wheel may scroll the focused window instead. */
  boolean wheelFollowsPointer();

  boolean swapsButtons();

  /** Like VkKeyScan in the focused window's layout: the virtual key and shift state, or -1. */
  int keyOf(char character);

  /**
   * Returns whether a key would type just this character in the focused window. It does not if it
   * is a dead key, or goes to an input method.
   */
  boolean types(int virtualKey, boolean shifted, char character);

  int scanCodeOf(int virtualKey);

  void send(List<? extends InputEvent> events);

  /** Puts the pointer there if it is not, and returns whether it has arrived. */
  boolean settlePointer(int x, int y);
}
