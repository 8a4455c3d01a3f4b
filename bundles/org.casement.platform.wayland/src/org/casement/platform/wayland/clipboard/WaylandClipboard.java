package org.casement.platform.wayland.clipboard;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.casement.capture.CaptureException;
import org.casement.concurrent.Threads;
import org.casement.platform.Clipboard;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.Selection;
import org.casement.screens.control.ClipboardFormats;
import org.casement.screens.control.Copies;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The clipboard, from when the desktop has allowed control. Reading and writing have a thread each,
 * because either waits for another program.
 */
public final class WaylandClipboard implements Clipboard {
  /** Connects to the desktop's clipboard. */
  public interface Opener {
    Selection open() throws BusException, CaptureException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(WaylandClipboard.class);

  private final Copies copies = new Copies();
  private final ExecutorService reading = thread();
  private final ExecutorService writing = thread();
  private final AtomicInteger changes = new AtomicInteger();
  private @Nullable Connected connected;
  private Optional<String> failure = Optional.empty();
  private boolean failureTold;
  private volatile String offered = "";
  private volatile boolean owning;
  private volatile boolean closed;

  /** {@code allowed} completes once the user has answered the desktop's dialog. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failure is kept for the next call.
  public WaylandClipboard(CompletableFuture<Opener> allowed) {
    allowed.thenAcceptAsync(this::connect, reading);
  }

  @Override
  public synchronized Optional<String> takeCopied() throws CaptureException {
    if (failure.isPresent() && !failureTold) {
      failureTold = true;
      throw new CaptureException(failure.get());
    }
    return copies.takeCopied();
  }

  @Override
  public Optional<Withheld> takeWithheld() {
    return copies.takeWithheld();
  }

  @Override
  public synchronized boolean put(String text) throws CaptureException {
    if (failure.isPresent()) {
      throw new CaptureException(failure.get());
    }
    if (connected == null || !connected.reader.hasReadOld()) {
      return false;
    }
    offered = text;
    owning = true;
    changes.incrementAndGet();
    copies.put(text);
    try {
      connected.selection.offer(ClipboardFormats.TEXT);
      return true;
    } catch (BusException e) {
      throw new CaptureException(refusal(e), e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    reading.shutdown();
    writing.shutdown();
    if (connected != null) {
      try (Selection selection = connected.selection) {
        // The portal's session may go on, and a program that pastes would wait for it in vain.
        if (owning) {
          selection.offer(List.of());
        }
      } catch (BusException e) {
        LOG.debug("The session has ended, and its clipboard with it: {}", e.getMessage());
      }
      connected = null;
    }
  }

  private void connect(Opener opener) {
    try {
      var fresh = new Connected(opener.open());
      BooleanSupplier isCurrent = stillAt(changes.get());
      if (adopt(fresh)) {
        fresh.reader.readOld(isCurrent);
      }
    } catch (CaptureException e) {
      fail(String.valueOf(e.getMessage()));
    } catch (BusException | RuntimeException e) {
      fail(refusal(e));
    }
  }

  private synchronized void fail(String message) {
    failure = Optional.of(message);
  }

  private synchronized boolean adopt(Connected fresh) {
    if (closed) {
      fresh.selection.close();
    } else {
      connected = fresh;
      fresh.selection.listen(fresh);
    }
    return !closed;
  }

  private BooleanSupplier stillAt(int change) {
    return () -> !closed && changes.get() == change;
  }

  private static String refusal(Exception cause) {
    return "The desktop does not share its clipboard (%s).".formatted(cause.getMessage());
  }

  /** Signals may still arrive after the end, and their tasks are dropped. */
  private static ExecutorService thread() {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        Threads.factory("casement-clipboard"),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  private final class Connected implements Selection.Listener {
    final Selection selection;
    final SelectionReader reader;

    Connected(Selection selection) {
      this.selection = selection;
      reader = new SelectionReader(selection, copies);
    }

    @Override
    public void ownerChanged(List<String> formats, boolean isOurs) {
      owning = isOurs;
      BooleanSupplier isCurrent = stillAt(changes.incrementAndGet());
      // Before the first put, our own text is that of a clipboard which has been closed since.
      if (!isOurs || !reader.hasReadOld()) {
        reading.execute(() -> reader.read(formats, isCurrent));
      }
    }

    @Override
    public void requested(String format, int serial) {
      String text = offered;
      writing.execute(
          () -> {
            try {
              selection.written(
                  serial, write(serial, text.getBytes(SelectionReader.charsetOf(format))));
            } catch (BusException e) {
              LOG.debug("The desktop has cancelled a paste: {}", e.getMessage());
            }
          });
    }

    private boolean write(int serial, byte[] bytes) throws BusException {
      try (var pipe = new Pipe(selection.write(serial))) {
        pipe.write(bytes, () -> !closed);
        return true;
      } catch (IOException e) {
        LOG.debug("A program has stopped pasting: {}", e.getMessage());
        return false;
      }
    }
  }
}
