package org.casement.control;

import java.util.List;
import org.casement.room.api.Participant;

/** The topics, attributes and words that docs/protocol.md describes. */
final class Protocol {
  /** The topic of requests and input, and also the attribute that lists the controllable tracks. */
  static final String TOPIC = "control";

  /** A topic of its own, because a guest of version 1 takes any signal in the other for a no. */
  static final String CLIPBOARD_TOPIC = "control.clipboard";

  /** The attribute that names the guest who has control, and the track. */
  static final String HOLDER = "control.holder";

  /** The attribute that lists what the presenter understands: {@link #KEYS}, {@link #CLIPBOARD}. */
  static final String ACCEPTS = "control.accepts";

  /** The attribute that lists what the holder may use: {@link #CLIPBOARD}, {@link #DESKTOP}. */
  static final String ALLOWS = "control.allows";

  static final String KEYS = "keys";
  static final String CLIPBOARD = "clipboard";

  /** The desktop's own shortcuts, such as Alt+Tab. */
  static final String DESKTOP = "desktop";

  private Protocol() {}

  /** Returns whether an attribute of the presenter's has this among its words. */
  static boolean lists(Participant presenter, String attribute, String word) {
    return List.of(presenter.attributes().getOrDefault(attribute, "").split(" ", 0)).contains(word);
  }
}
