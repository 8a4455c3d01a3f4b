package org.casement.control;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.jspecify.annotations.Nullable;

/**
 * The presenter's clipboard during one grant. While it is shared, it carries text both ways. Shared
 * or not, it keeps the guest's shortcuts from pasting what was there before, which the picture
 * would show.
 */
final class PresenterClipboard {
  /** What to do with a shortcut. */
  enum Verdict {
    PRESS,
    WITHHOLD,
    /** Ask again shortly. */
    WAIT,
    /** The same, but it may take long. */
    WAIT_FOR_TEXT
  }

  /** How long a program may take to act on a shortcut that copies. */
  static final long COPY_MILLIS = 1_000;

  /** How long a program gets to fetch a pasted text before another replaces it. */
  static final long PASTE_MILLIS = 1_000;

  private static final int MOST_WAITING_TEXTS = 8;

  private final Consumer<String> signal;
  private final Consumer<String> warn;
  private final TextSender sender;
  private final TextReceiver receiver;
  private final NavigableMap<Integer, String> texts = new TreeMap<>();
  private @Nullable Clipboard desktop;

  /** Whether the clipboard holds something from this grant, which is no secret. */
  private boolean mayPaste;

  private int copies;
  private long copyDueAt = Long.MIN_VALUE;
  private long pasteDoneAt = Long.MIN_VALUE;

  /** The id of the guest's text, while that is on the clipboard. */
  private int lastPut;

  /** Set while a paste waits for its text, or for the desktop. */
  private @Nullable Long waitingSince;

  private boolean warned;

  /**
   * @param signal sends to the guest
   * @param warn tells the presenter
   */
  PresenterClipboard(Consumer<String> signal, Consumer<String> warn) {
    this.signal = signal;
    this.warn = warn;
    sender = new TextSender(signal);
    receiver = new TextReceiver(signal);
  }

  void share(Clipboard opened) {
    desktop = opened;
    mayPaste = false;
  }

  boolean isShared() {
    return desktop != null;
  }

  void unshare() {
    Clipboard closing = desktop;
    if (closing != null) {
      desktop = null;
      mayPaste = false;
      lastPut = 0;
      sender.clear();
      receiver.drop();
      texts.clear();
      closing.close();
    }
  }

  void receive(String line, long now) {
    if (isShared()) {
      sender.receive(line, now);
      receiver.receive(line, now).ifPresent(whole -> texts.put(whole.id(), whole.text()));
      if (texts.size() > MOST_WAITING_TEXTS) {
        texts.pollFirstEntry();
      }
    }
  }

  /** Sends the guest what has been copied. */
  void poll(long now) {
    Clipboard open = desktop;
    if (open == null) {
      return;
    }
    try {
      Optional<String> copied = open.takeCopied();
      if (copied.isPresent()) {
        noteCopy();
        copied.filter(text -> !text.isEmpty()).ifPresent(text -> sender.send(copies, text, now));
      }
    } catch (CaptureException e) {
      noteCopy();
      warn.accept(String.valueOf(e.getMessage()));
      signal.accept("notice unsent");
    }
    open.takeWithheld().ifPresent(why -> noteWithheld(why, now));
    if (!sender.tick(now)) {
      signal.accept("notice unsent");
    }
  }

  /** Judges a key that comes with no text. */
  Verdict judge(Input.Key key, long now) {
    if (Shortcuts.copies(key)) {
      copyDueAt = now + COPY_MILLIS;
      // A clipboard that is not shared is not watched either, so the shortcut is the only sign.
      mayPaste |= !isShared();
    }
    if (!Shortcuts.pastes(key) || mayPaste) {
      return Verdict.PRESS;
    }
    if (isShared() && now < copyDueAt) {
      return Verdict.WAIT;
    }
    if (!isShared() && !warned) {
      warned = true;
      warn.accept("The guest could not paste, because your clipboard is not shared.");
    }
    return withhold(isShared() ? "empty" : "unshared");
  }

  /** Puts the guest's text on the clipboard, unless a copy here has overtaken it. */
  Verdict judge(InputParser.Paste paste, long now) {
    Clipboard open = desktop;
    if (open == null) {
      return withhold("unshared");
    }
    if (waitingSince == null) {
      if (now < copyDueAt) {
        return Verdict.WAIT;
      }
      if (mayPaste && copies > paste.copiesSeen()) {
        signal.accept("copied " + copies);
        return Verdict.PRESS;
      }
      waitingSince = now;
    }
    boolean overdue = now - waitingSince >= TextSender.STALL_MILLIS && !receiver.isBusy(now);
    String text = texts.get(paste.text());
    if (text == null) {
      boolean coming =
          receiver.latest() < paste.text()
              || (receiver.latest() == paste.text() && receiver.isIncomplete());
      return coming && !overdue ? Verdict.WAIT_FOR_TEXT : withhold("lost");
    }
    // A program drops a paste if the clipboard changes under it, even to the same text.
    boolean beingPasted = now < pasteDoneAt;
    if (beingPasted && paste.text() != lastPut) {
      return Verdict.WAIT;
    }
    try {
      if (!beingPasted && !open.put(text)) {
        return overdue ? withhold("lost") : Verdict.WAIT_FOR_TEXT;
      }
    } catch (CaptureException e) {
      warn.accept(String.valueOf(e.getMessage()));
      return withhold("lost");
    }
    // The guest may paste this text again, but none before it.
    texts.headMap(paste.text()).clear();
    lastPut = paste.text();
    pasteDoneAt = now + PASTE_MILLIS;
    waitingSince = null;
    mayPaste = true;
    return Verdict.PRESS;
  }

  private void noteWithheld(Clipboard.Withheld why, long now) {
    if (why == Clipboard.Withheld.NOT_TEXT) {
      noteCopy();
    } else {
      mayPaste = false;
      lastPut = 0;
      // The guest learns of it only if it answers their own shortcut.
      if (now < copyDueAt) {
        signal.accept("notice withheld");
      }
    }
  }

  private void noteCopy() {
    mayPaste = true;
    lastPut = 0;
    copyDueAt = Long.MIN_VALUE;
    sender.clear();
    signal.accept("copied " + ++copies);
  }

  private Verdict withhold(String notice) {
    waitingSince = null;
    signal.accept("notice " + notice);
    return Verdict.WITHHOLD;
  }
}
