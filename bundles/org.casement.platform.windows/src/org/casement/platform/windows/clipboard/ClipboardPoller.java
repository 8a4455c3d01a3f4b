package org.casement.platform.windows.clipboard;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.casement.capture.CaptureException;
import org.casement.screens.control.ClipboardFormats;
import org.casement.screens.control.Copies;
import org.casement.screens.control.Copies.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the clipboard whenever no other program has it open. One thread calls {@link
 * #poll}, which may wait for the clipboard's owner, and another calls {@link #put}. Times are in
 * milliseconds.
 */
final class ClipboardPoller {
  private static final long PATIENCE_MILLIS = 3_000;

  /** These mark a secret by the value 0. */
  private static final List<String> PERMISSIONS =
      List.of("CanIncludeInClipboardHistory", "CanUploadToCloudClipboard");

  private record Write(String text, long deadline, CompletableFuture<Boolean> written) {}

  private final SystemClipboard system;
  private final Copies copies;
  private final AtomicReference<@Nullable Write> write = new AtomicReference<>();
  private int seen;
  private boolean unread = true;
  private boolean old = true;
  private long complainAt;

  ClipboardPoller(SystemClipboard system, Copies copies) {
    this.system = system;
    this.copies = copies;
    seen = system.sequence();
  }

  /** See {@link org.casement.platform.Clipboard#put}. */
  boolean put(String text, long now) throws CaptureException {
    Write current = write.get();
    if (current == null || !current.text.equals(text) || now > current.deadline + PATIENCE_MILLIS) {
      write.set(new Write(text, now + PATIENCE_MILLIS, new CompletableFuture<>()));
      return false;
    }
    if (!current.written.isDone() && now <= current.deadline) {
      return false;
    }
    write.set(null);
    if (!current.written.getNow(false)) {
      throw new CaptureException(
          "Another program keeps the clipboard busy, so the guest's text was not pasted.");
    }
    return true;
  }

  void poll(long now) {
    if (hasChanged(now)) {
      // Many programs open the clipboard twice for one copy, and fail if it is busy in between.
      return;
    }
    Write wanted = write.get();
    boolean writes = wanted != null && !wanted.written.isDone() && now <= wanted.deadline;
    if (!unread && !writes) {
      return;
    }
    if (!system.open()) {
      if (unread && !old && now > complainAt) {
        complainAt = Long.MAX_VALUE;
        copies.unreadable(Origin.UNCHECKED);
      }
      return;
    }
    try {
      hasChanged(now);
      if (unread) {
        read();
      }
      // Opening and reading may have taken so long that the caller has given up.
      if (writes && wanted != null && wanted.equals(write.get())) {
        wanted.written.complete(replaceWith(wanted.text));
      }
      // Having a format rendered counts as a change too.
      seen = system.sequence();
    } finally {
      system.close();
    }
  }

  private boolean hasChanged(long now) {
    int sequence = system.sequence();
    if (sequence == seen) {
      return false;
    }
    if (old) {
      // The old text was never read, and this may be the same again.
      copies.superseded(Origin.OLD);
      copies.mayBeRestored();
    }
    seen = sequence;
    unread = true;
    old = false;
    complainAt = now + PATIENCE_MILLIS;
    return true;
  }

  private void read() {
    Origin origin = old ? Origin.OLD : isSecret() ? Origin.SECRET : Origin.COPIED;
    unread = false;
    old = false;
    if (system.isEmpty()) {
      copies.mayBeRestored();
    } else if (!system.hasText()) {
      copies.notText(origin);
    } else {
      String text = system.text(Copies.MOST_READ + 1).orElse(null);
      if (text == null) {
        copies.unreadable(origin);
      } else if (text.length() > Copies.MOST_READ) {
        copies.tooLong(origin);
      } else {
        copies.read(origin, text);
      }
    }
  }

  private boolean isSecret() {
    return ClipboardFormats.PRIVATE.stream().anyMatch(system::has)
        || PERMISSIONS.stream()
            .anyMatch(format -> system.has(format) && system.number(format).orElse(0) == 0);
  }

  /** Programs would stop reading at a NUL. */
  private boolean replaceWith(String text) {
    String lines = text.replace("\0", "").replace("\r\n", "\n").replace("\n", "\r\n");
    boolean written = system.replaceWith(lines);
    if (written) {
      copies.put(lines);
    }
    return written;
  }
}
