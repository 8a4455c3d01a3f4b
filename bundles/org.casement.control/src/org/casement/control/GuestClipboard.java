package org.casement.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.jspecify.annotations.Nullable;

/**
 * A workbench guest's side of the clipboard during one grant. It decides whose clipboard a paste
 * means: the one to which something was copied last. The viewer's class of this name does the same.
 */
final class GuestClipboard {
  /** More would overflow the presenter's queue of input. */
  static final int MOST_TYPED_CHARACTERS = 1_000;

  private static final List<String> NOTICES =
      List.of("unshared", "empty", "lost", "unsent", "withheld");

  /** The guest's own clipboard. */
  interface Local {
    /** Returns the text, which may be "", or empty if a password manager has marked it secret. */
    Optional<String> read();

    void write(String text);
  }

  private final GuestInput input;
  private final Local local;
  private final Consumer<String> notify;
  private final TextSender sender;
  private final TextReceiver receiver;
  private boolean shared;
  private int lastId;

  /** The text that the presenter has under {@link #lastId}. */
  private @Nullable String sent;

  private int copiesSeen;
  private boolean presentersIsNewer;

  /** What the guest's clipboard held at the presenter's last copy, or since, if that is known. */
  private @Nullable String own;

  private boolean away;
  private boolean mayHaveCopied;

  /**
   * @param notify gets the key of a text for the user
   */
  GuestClipboard(Consumer<String> signal, GuestInput input, Local local, Consumer<String> notify) {
    this.input = input;
    this.local = local;
    this.notify = notify;
    sender = new TextSender(signal);
    receiver = new TextReceiver(signal);
  }

  boolean isShared() {
    return shared;
  }

  void setShared(boolean wanted) {
    if (wanted != shared) {
      shared = wanted;
      sender.clear();
      receiver.drop();
      sent = null;
      presentersIsNewer = false;
    }
  }

  /** The guest's clipboard is not watched, so all that is known is that they could have copied. */
  void setAway(boolean isAway) {
    away = isAway;
    mayHaveCopied = true;
  }

  /** The guest has pressed a shortcut that pastes. */
  void paste(Stroke shortcut, long now) {
    Optional<String> read = shared ? readLocal() : Optional.of("");
    String text = read.orElse("");
    boolean changed = own == null ? mayHaveCopied : !text.equals(own);
    boolean isStale = presentersIsNewer && !changed;
    if (read.isEmpty() && !isStale) {
      notify.accept("secret");
      return;
    }
    own = shared ? text : null;
    mayHaveCopied = false;
    if (text.isEmpty() || isStale) {
      input.tap(shortcut);
    } else {
      send(shortcut, text, now);
    }
  }

  /** Pastes the guest's text, whichever is newer. Without the clipboard, it is typed. */
  void insert(long now) {
    String text = readLocal().orElse(null);
    if (text == null || text.isEmpty()) {
      notify.accept(text == null ? "secret" : "empty");
    } else if (shared) {
      send(Stroke.ofCharacter('v', Input.CONTROL), text, now);
    } else if (text.codePointCount(0, text.length()) > MOST_TYPED_CHARACTERS) {
      notify.accept("tooLongToType");
    } else {
      text.codePoints().forEach(each -> input.tap(Stroke.ofCharacter(each, 0)));
    }
  }

  void receive(String line, long now) {
    for (String notice : NOTICES) {
      if (line.equals("notice " + notice)) {
        sent = notice.equals("lost") ? null : sent;
        presentersIsNewer &= !notice.equals("empty");
        notify.accept(notice);
      }
    }
    if (shared) {
      sender.receive(line, now);
      Optional<TextReceiver.Text> whole = receiver.receive(line, now);
      int copy = line.matches("copied \\d{1,9}") ? Integer.parseInt(line.split(" ", 0)[1]) : 0;
      if (copy > receiver.latest()) {
        receiver.drop();
      }
      noteCopy(Math.max(copy, receiver.latest()));
      if (whole.isPresent()) {
        own = whole.get().text();
        mayHaveCopied = away;
        local.write(whole.get().text());
      }
    }
  }

  void tick(long now) {
    if (!sender.tick(now)) {
      sent = null;
      notify.accept("lost");
    }
  }

  TextSender sender() {
    return sender;
  }

  TextReceiver receiver() {
    return receiver;
  }

  private Optional<String> readLocal() {
    return local.read().map(text -> text.replace("\r\n", "\n"));
  }

  private void noteCopy(int copy) {
    if (copy > copiesSeen) {
      copiesSeen = copy;
      presentersIsNewer = true;
      own = mayHaveCopied ? null : own;
      mayHaveCopied = away;
    }
  }

  private void send(Stroke shortcut, String text, long now) {
    if (!text.equals(sent)) {
      if (text.getBytes(UTF_8).length > Clipboard.MOST_BYTES) {
        notify.accept("tooLong");
        return;
      }
      sent = text;
      sender.send(++lastId, text, now);
    }
    presentersIsNewer = false;
    input.tap("paste " + lastId + " " + copiesSeen, shortcut);
  }
}
