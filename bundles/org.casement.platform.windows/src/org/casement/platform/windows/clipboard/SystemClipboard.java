package org.casement.platform.windows.clipboard;

import java.util.Optional;
import java.util.OptionalInt;

/** What the clipboard needs from Windows. All but the first two methods need it open. */
interface SystemClipboard {
  /** Returns a number that changes with the content. */
  int sequence();

  /** Returns false while another program has it open. */
  boolean open();

  void close();

  boolean isEmpty();

  boolean has(String format);

  /** Empty if the format has no readable number. */
  OptionalInt number(String format);

  boolean hasText();

  /** Returns at most this many characters, or empty if the owner does not deliver. */
  Optional<String> text(int most);

  boolean replaceWith(String text);
}
