package org.casement.platform.x11.clipboard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.screens.control.ClipboardFormats;
import org.casement.screens.control.Copies;
import org.casement.screens.control.Copies.Origin;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * Asks the clipboard's owner for its formats and then for its text, without waiting for it. Times
 * are in milliseconds.
 */
final class SelectionReader {
  private static final long PATIENCE_MILLIS = 3_000;
  private static final String PROPERTY = "CASEMENT_CLIPBOARD";

  /** An owner that answers late may exit with an error if the window has gone. */
  private static final int KEPT_WINDOWS = 16;

  private enum Step {
    IDLE,
    FORMATS,
    TEXT,
    /** Long text comes in parts, by the INCR protocol. */
    PARTS,
    /** An owner such as xclip serves nobody else until all its parts have been taken. */
    DRAINING
  }

  private record Value(int type, ByteBuffer data, boolean isWhole) {}

  private final XConnection x;
  private final Copies copies;

  /** Each reading has its own, the last one, so that a former owner's answer is told apart. */
  private final Deque<Integer> windows = new ArrayDeque<>();

  private final Deque<String> formats = new ArrayDeque<>();
  private ByteArrayOutputStream text = new ByteArrayOutputStream();
  private Step step = Step.IDLE;
  private Origin origin = Origin.OLD;
  private long deadline;

  SelectionReader(XConnection x, Copies copies) {
    this.x = x;
    this.copies = copies;
  }

  void readOld(long now) {
    start(Origin.OLD, now);
  }

  void readNew(long now) {
    start(Origin.UNCHECKED, now);
  }

  boolean isReadingPrivate() {
    return isReading() && origin != Origin.COPIED;
  }

  /** Call this when the owner changes, since the next answer could be the new owner's. */
  void cancel() {
    if (isReading()) {
      copies.superseded(origin);
    }
    finish(Step.IDLE);
  }

  void expire(long now) {
    if (isReading() && now > deadline) {
      copies.unreadable(origin);
      finish(Step.IDLE);
    }
  }

  /** Takes a SelectionNotify, whose property is 0 for a refusal. */
  void answered(int window, int property, long now) {
    if (!isCurrent(window) || (step != Step.FORMATS && step != Step.TEXT)) {
      return;
    }
    Optional<Value> value = property == 0 ? Optional.empty() : take();
    if (step == Step.FORMATS) {
      choose(value, now);
    } else if (value.isEmpty()) {
      askForText(now);
    } else if (value.get().type == x.atom("INCR")) {
      step = Step.PARTS;
      deadline = now + PATIENCE_MILLIS;
    } else if (append(value.get())) {
      deliver(value.get().type);
    } else {
      copies.tooLong(origin);
      finish(Step.IDLE);
    }
  }

  void propertySet(int window, long now) {
    if (!isCurrent(window) || (step != Step.PARTS && step != Step.DRAINING)) {
      return;
    }
    Value part = take().orElse(null);
    if (part == null || step == Step.DRAINING) {
      return;
    }
    deadline = now + PATIENCE_MILLIS;
    if (!part.data.hasRemaining()) {
      deliver(part.type);
    } else if (!append(part)) {
      copies.tooLong(origin);
      finish(Step.DRAINING);
    }
  }

  private void start(Origin assumed, long now) {
    if (windows.size() == KEPT_WINDOWS) {
      Core.xcb_destroy_window(x.handle, windows.removeFirst());
    }
    windows.add(X11Clipboard.createWindow(x));
    x.selectEvents(windows.getLast(), X11Clipboard.PROPERTY_CHANGES);
    origin = assumed;
    step = Step.FORMATS;
    ask("TARGETS", now);
  }

  /** Private text is read too, so that it is known if a clipboard manager offers it again. */
  private void choose(Optional<Value> targets, long now) {
    Set<Integer> offered = new HashSet<>();
    targets
        .filter(list -> list.isWhole && list.type != x.atom("INCR"))
        .map(list -> list.data.asIntBuffer())
        .ifPresent(
            atoms -> {
              while (atoms.hasRemaining()) {
                offered.add(atoms.get());
              }
            });
    if (origin == Origin.UNCHECKED && !offered.isEmpty()) {
      origin = among(ClipboardFormats.PRIVATE, offered).isEmpty() ? Origin.COPIED : Origin.SECRET;
    }
    formats.clear();
    formats.addAll(
        offered.isEmpty() ? ClipboardFormats.TEXT : among(ClipboardFormats.TEXT, offered));
    if (formats.isEmpty()) {
      copies.notText(origin);
      finish(Step.IDLE);
    } else {
      askForText(now);
    }
  }

  private List<String> among(List<String> names, Set<Integer> atoms) {
    return names.stream().filter(name -> atoms.contains(x.atom(name))).toList();
  }

  private void askForText(long now) {
    if (formats.isEmpty()) {
      copies.unreadable(origin);
      finish(Step.IDLE);
    } else {
      step = Step.TEXT;
      ask(formats.remove(), now);
    }
  }

  private void ask(String target, long now) {
    deadline = now + PATIENCE_MILLIS;
    Core.xcb_convert_selection(
        x.handle,
        windows.getLast(),
        x.atom(X11Clipboard.SELECTION),
        x.atom(target),
        x.atom(PROPERTY),
        0);
  }

  /** Reads the property and deletes it, which asks an owner for its next part. */
  private Optional<Value> take() {
    int window = windows.getLast();
    Optional<Value> value =
        x.reply(
                Core.xcb_get_property(
                    x.handle, 1, window, x.atom(PROPERTY), 0, 0, Copies.MOST_READ / 4))
            .filter(reply -> reply.getInt(8) != 0)
            .map(
                reply ->
                    new Value(
                        reply.getInt(8),
                        reply.slice(32, reply.getInt(16) * reply.get(1) / 8).order(reply.order()),
                        reply.getInt(12) == 0));
    if (value.isPresent() && !value.get().isWhole) {
      Core.xcb_delete_property(x.handle, window, x.atom(PROPERTY));
    }
    return value;
  }

  private boolean append(Value value) {
    text.write(value.data.array(), value.data.arrayOffset(), value.data.remaining());
    return value.isWhole && text.size() <= Copies.MOST_READ;
  }

  private void deliver(int type) {
    copies.read(
        origin, text.toString(type == x.atom(ClipboardFormats.LATIN_1) ? ISO_8859_1 : UTF_8));
    finish(Step.IDLE);
  }

  private void finish(Step next) {
    step = next;
    text = new ByteArrayOutputStream();
  }

  private boolean isReading() {
    return step != Step.IDLE && step != Step.DRAINING;
  }

  private boolean isCurrent(int window) {
    return !windows.isEmpty() && windows.getLast() == window;
  }
}
