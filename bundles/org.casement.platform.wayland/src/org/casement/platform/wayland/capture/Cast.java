package org.casement.platform.wayland.capture;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.concurrent.Threads;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.pipewire.VideoStream;
import org.casement.platform.wayland.portal.DeclinedException;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.SourceType;
import org.jspecify.annotations.Nullable;

/**
 * One screen cast, from the portal's dialog to the end of its stream. The dialog is awaited on a
 * thread of its own, since the user may take any time.
 */
final class Cast implements SharedMonitor, VideoStream.Listener, AutoCloseable {
  /** Is called on any thread, and must not block. */
  interface Listener {
    void changed(Cast cast);

    void cursorChanged(Cast cast);
  }

  private static final String CANCELLED =
      "Sharing was refused or stopped in the desktop's dialog; pick a source when you want to share.";
  private static final String STOPPED =
      "Sharing was stopped from the desktop, or what was shared has gone; pick a source when you want to share again.";

  /** Restoring takes well under a second, unless the desktop decides to ask after all. */
  private static final int RESTORE_SECONDS = 3;

  private static final int FIRST_FRAME_SECONDS = 5;

  final Choice choice;

  /** Completes once the portal has answered, one way or the other. */
  final CompletableFuture<Boolean> answered = new CompletableFuture<>();

  private final Request request;
  private final Listener listener;
  private final boolean restoring;
  private final CompletableFuture<Boolean> firstFrame = new CompletableFuture<>();
  private final AtomicReference<@Nullable String> whyEnded = new AtomicReference<>();
  private @Nullable VideoStream stream;

  private final Object pointerLock = new Object();
  private Consumer<Optional<Cursor>> observer = cursor -> {};
  private volatile Optional<Cursor> cursor = Optional.empty();
  private volatile Rect pixels = Rect.EMPTY;

  Cast(Request request, RestoreTokens tokens, Listener listener) {
    this.request = request;
    this.listener = listener;
    choice = new Choice(request, tokens);
    restoring = request.key().flatMap(tokens::get).isPresent();
  }

  /**
   * Asks the portal. With a token it waits for the picture, so that the user is not told of a
   * dialog that never shows.
   *
   * @param turn completes once no other cast is using the same token
   */
  void start(Portal portal, CompletableFuture<?> turn) {
    Threads.start("casement-portal", () -> run(portal, turn));
    awaitRestoring(firstFrame);
  }

  synchronized Optional<Frame> grab() throws CaptureException {
    String reason = whyEnded.get();
    if (reason != null) {
      throw new CaptureException(reason);
    }
    return stream == null ? Optional.empty() : stream.grab();
  }

  boolean hasPicture() {
    return firstFrame.getNow(false);
  }

  String whyNoPicture() {
    return answered.isDone()
        ? "The desktop has allowed sharing, but sends no picture; check that PipeWire and its session manager are running."
        : "Pick %s in the desktop's dialog; guests see nothing until then."
            .formatted(request.type().noun);
  }

  /** Returns the pointer as guests are to see it. */
  @Nullable Cursor cursor() {
    Rect shown = shown();
    return cursor
        .filter(at -> shown.contains(new Rect(at.x(), at.y(), 1, 1)))
        .map(at -> new Cursor(at.x() - shown.x(), at.y() - shown.y(), at.shape()))
        .orElse(null);
  }

  @Override
  public Rect area() {
    return choice.area();
  }

  @Override
  public Rect pixels() {
    return pixels;
  }

  @Override
  public Rect shown() {
    return request.region().map(pixels::intersection).orElse(pixels);
  }

  @Override
  public void watchPointer(Consumer<Optional<Cursor>> next) {
    synchronized (pointerLock) {
      observer = next;
      observer.accept(cursor);
    }
  }

  @Override
  public boolean hasEnded() {
    return whyEnded.get() != null;
  }

  @Override
  public void frameArrived() {
    firstFrame.complete(true);
    listener.changed(this);
  }

  @Override
  public void cursorChanged(Optional<Cursor> now, Rect picture) {
    synchronized (pointerLock) {
      pixels = picture;
      cursor = now;
      observer.accept(now);
    }
    listener.cursorChanged(this);
  }

  @Override
  public void ended(Optional<String> error) {
    end(error.orElse(STOPPED));
  }

  @Override
  public void close() {
    // The old token is spent by now, and the new one comes with the answer.
    awaitRestoring(answered);
    whyEnded.compareAndSet(null, STOPPED);
    synchronized (this) {
      if (stream != null) {
        stream.close();
        stream = null;
      }
    }
    choice.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for these.
  private void run(Portal portal, CompletableFuture<?> turn) {
    try {
      CompletableFuture.anyOf(turn, choice.over()).join();
      if (!hasEnded()) {
        Choice.Granted granted = choice.ask(portal);
        granted.session().ended().thenRun(() -> end(STOPPED));
        connect(granted);
        CompletableFuture.delayedExecutor(FIRST_FRAME_SECONDS, SECONDS, Runnable::run)
            .execute(() -> listener.changed(this));
      }
    } catch (DeclinedException e) {
      end(CANCELLED);
    } catch (CaptureException e) {
      end(String.valueOf(e.getMessage()));
    } catch (BusException | RuntimeException e) {
      end("The desktop portal cannot share (%s); try again.".formatted(e.getMessage()));
    } finally {
      answered.complete(true);
    }
  }

  private synchronized void connect(Choice.Granted granted) throws BusException, CaptureException {
    if (!hasEnded()) {
      int socket = granted.session().openPipeWire();
      stream =
          VideoStream.connect(
              socket,
              granted.stream().node(),
              request.size(),
              request.region(),
              request.type() == SourceType.WINDOW,
              this);
    }
  }

  private void end(String reason) {
    if (whyEnded.compareAndSet(null, reason)) {
      firstFrame.complete(false);
      listener.changed(this);
    }
  }

  private void awaitRestoring(CompletableFuture<Boolean> step) {
    if (restoring) {
      step.copy().completeOnTimeout(false, RESTORE_SECONDS, SECONDS).join();
    }
  }
}
