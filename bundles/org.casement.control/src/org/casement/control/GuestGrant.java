package org.casement.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;

/** Forwards a workbench guest's pointer, keys and clipboard, from a grant until {@link #close}. */
final class GuestGrant {
  private static final int TRANSFER_TICK_MILLIS = 100;
  private static final long NOTICE_MILLIS = 10_000;

  private final Display display;
  private final Runnable changed;
  private final Batcher batcher;
  private final GuestInput input;
  private final GuestClipboard clipboard;
  private final SwtInput events;
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private boolean running;
  private boolean closed;
  private String notice = "";
  private long noticeUntil;
  private String note = "";

  /**
   * @param signal sends a topic's text to the presenter
   * @param changed is run when the {@link #note} changes
   */
  GuestGrant(
      Display display, BiConsumer<String, String> signal, boolean canHold, Runnable changed) {
    this.display = display;
    this.changed = changed;
    BiConsumer<String, String> whileOpen =
        (topic, text) -> {
          if (!closed) {
            signal.accept(topic, text);
          }
        };
    batcher =
        new Batcher(
            text -> whileOpen.accept(Protocol.TOPIC, text),
            task -> display.timerExec(Batcher.MILLIS, task));
    input = new GuestInput(batcher::add, canHold);
    clipboard =
        new GuestClipboard(
            text -> whileOpen.accept(Protocol.CLIPBOARD_TOPIC, text),
            input,
            new SwtClipboard(display),
            this::showNotice);
    events =
        new SwtInput(
            input, SWT.getPlatform().equals("cocoa"), stroke -> clipboard.paste(stroke, now()));
    repeat(GuestInput.KEEP_ALIVE_MILLIS, input::keepAlive);
    repeat(TRANSFER_TICK_MILLIS, this::tick);
  }

  /** What the user should read about the clipboard at the moment, or "". */
  String note() {
    return note;
  }

  boolean sharesClipboard() {
    return clipboard.isShared();
  }

  void shareClipboard(boolean shared) {
    clipboard.setShared(shared);
  }

  void receive(String line) {
    inOrder(() -> clipboard.receive(line, now()));
  }

  void handle(Event event, double x, double y) {
    int type = event.type;
    int button = type == SWT.MouseVerticalWheel ? event.count : event.button;
    inOrder(
        () -> {
          switch (type) {
            case SWT.KeyDown -> events.keyDown(event.keyCode, event.character, event.stateMask);
            case SWT.KeyUp -> events.keyUp(event.keyCode, event.stateMask);
            case SWT.FocusIn -> clipboard.setAway(false);
            case SWT.FocusOut -> {
              input.releaseAll();
              clipboard.setAway(true);
            }
            default -> events.pointer(type, button, event.stateMask, x, y);
          }
        });
  }

  void press(Stroke stroke) {
    inOrder(() -> input.tap(stroke));
  }

  /** Pastes or types the text on the guest's clipboard. */
  void insert() {
    inOrder(() -> clipboard.insert(now()));
  }

  /** Sends nothing more. The presenter releases whatever is held when control ends. */
  void close() {
    closed = true;
    tasks.clear();
    batcher.drop();
  }

  /** GTK delivers further events while it reads the clipboard. They must not overtake the paste. */
  private void inOrder(Runnable task) {
    tasks.add(task);
    if (!running) {
      running = true;
      try {
        while (!tasks.isEmpty()) {
          tasks.remove().run();
        }
      } finally {
        running = false;
      }
    }
  }

  private void tick() {
    clipboard.tick(now());
    OptionalInt sent = clipboard.sender().percent();
    OptionalInt received = clipboard.receiver().percent(now());
    String before = note;
    if (sent.isPresent()) {
      note = Texts.get("sending").formatted(sent.getAsInt());
    } else if (received.isPresent()) {
      note = Texts.get("receiving").formatted(received.getAsInt());
    } else {
      note = !notice.isEmpty() && now() < noticeUntil ? Texts.get(notice) : "";
    }
    if (!note.equals(before)) {
      changed.run();
    }
  }

  private void showNotice(String key) {
    notice = key;
    noticeUntil = now() + NOTICE_MILLIS;
  }

  private void repeat(int millis, Runnable task) {
    display.timerExec(
        millis,
        () -> {
          if (!closed) {
            repeat(millis, task);
            task.run();
          }
        });
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
