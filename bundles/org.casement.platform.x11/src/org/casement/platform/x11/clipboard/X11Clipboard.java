package org.casement.platform.x11.clipboard;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.concurrent.Threads;
import org.casement.platform.Clipboard;
import org.casement.screens.control.Copies;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * The clipboard, on a connection and a thread of its own, because other programs wait for its
 * answers. The object's lock guards the connection.
 */
public final class X11Clipboard implements Clipboard {
  static final String SELECTION = "CLIPBOARD";
  static final int PROPERTY_CHANGES = 1 << 22;

  private static final int PROPERTY_NOTIFY = 28;
  private static final int SELECTION_REQUEST = 30;
  private static final int SELECTION_NOTIFY = 31;
  private static final int EVERY_CHANGE_OF_OWNER = 1 | 2 | 4;
  private static final int INPUT_ONLY = 2;
  private static final long TICK_MILLIS = 50;

  private final XConnection x;
  private final int ownerChanged;
  private final int window;
  private final Copies copies = new Copies();
  private final SelectionReader reader;
  private final SelectionOwner owner;
  private boolean closed;

  private X11Clipboard(XConnection x) throws CaptureException {
    this.x = x;
    ownerChanged = x.requireExtension("XFIXES");
    x.reply(Fixes.xcb_xfixes_query_version(x.handle, 1, 0));
    window = createWindow(x);
    reader = new SelectionReader(x, copies);
    owner = new SelectionOwner(x, window);
    Fixes.xcb_xfixes_select_selection_input(
        x.handle, window, x.atom(SELECTION), EVERY_CHANGE_OF_OWNER);
    if (ownerOf(SELECTION) != 0) {
      reader.readOld(now());
    }
  }

  /** Takes over the connection, unless it fails. */
  public static Clipboard open(XConnection x) throws CaptureException {
    var clipboard = new X11Clipboard(x);
    Threads.start("casement-clipboard", clipboard::serve);
    return clipboard;
  }

  static int createWindow(XConnection x) {
    int window = x.newId();
    Core.xcb_create_window(
        x.handle, 0, window, x.root, 0, 0, 1, 1, 0, INPUT_ONLY, 0, 0, new int[1]);
    return window;
  }

  @Override
  public Optional<String> takeCopied() throws CaptureException {
    return copies.takeCopied();
  }

  @Override
  public Optional<Withheld> takeWithheld() {
    return copies.takeWithheld();
  }

  @Override
  public synchronized boolean put(String text) throws CaptureException {
    if (closed || !x.sync()) {
      throw new CaptureException("The clipboard cannot be reached any more.");
    }
    handleEvents();
    if (reader.isReadingPrivate()) {
      return false;
    }
    reader.cancel();
    owner.offer(text);
    copies.put(text);
    // The next input comes on another connection, and must not overtake this.
    x.sync();
    handleEvents();
    return true;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      // The thread disconnects a moment later, when another clipboard may be asking this owner.
      Core.xcb_destroy_window(x.handle, window);
      x.sync();
    }
  }

  private void serve() {
    try {
      while (step()) {
        x.awaitEvents(TICK_MILLIS);
      }
    } finally {
      close();
      x.close();
    }
  }

  private synchronized boolean step() {
    if (closed || !x.isAlive()) {
      return false;
    }
    handleEvents();
    reader.expire(now());
    owner.expire(now());
    return true;
  }

  private void handleEvents() {
    while (true) {
      // Writing may also read, so it comes before the last look at the queue.
      Core.xcb_flush(x.handle);
      ByteBuffer event = x.pollEvent().orElse(null);
      if (event == null) {
        return;
      }
      int type = event.get(0) & 0x7f;
      if (type == ownerChanged) {
        changeOwner(event.getInt(8), event.getInt(20));
      } else if (type == SELECTION_REQUEST) {
        owner.answer(event, now());
      } else if (type == SELECTION_NOTIFY) {
        reader.answered(event.getInt(8), event.getInt(20), now());
      } else if (type == PROPERTY_NOTIFY && event.get(16) == 0) {
        reader.propertySet(event.getInt(4), now());
      } else if (type == PROPERTY_NOTIFY) {
        owner.propertyDeleted(event.getInt(4), event.getInt(8), now());
      }
    }
  }

  private void changeOwner(int newOwner, int time) {
    reader.cancel();
    if (newOwner == window) {
      owner.ownedSince(time);
    } else if (newOwner == 0) {
      copies.mayBeRestored();
    } else {
      if (x.ownerOf(newOwner) == x.ownerOf(ownerOf("CLIPBOARD_MANAGER"))) {
        copies.mayBeRestored();
      }
      reader.readNew(now());
    }
  }

  private int ownerOf(String selection) {
    return x.reply(Core.xcb_get_selection_owner(x.handle, x.atom(selection)))
        .map(reply -> reply.getInt(8))
        .orElse(0);
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private static final class Fixes {
    static {
      XConnection.bind(Fixes.class, "libxcb-xfixes.so.0");
    }

    static native int xcb_xfixes_query_version(Pointer c, int major, int minor);

    static native int xcb_xfixes_select_selection_input(
        Pointer c, int window, int selection, int mask);
  }
}
