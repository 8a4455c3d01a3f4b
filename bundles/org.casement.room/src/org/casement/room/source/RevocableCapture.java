package org.casement.room.source;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.casement.room.loop.ProviderCalls;
import org.jspecify.annotations.Nullable;

/** An open capture that ends when its provider is removed, and then holds no reference to it. */
final class RevocableCapture implements Capture {
  private static final String REVOKED =
      "The provider of this source was removed; pick another source.";

  private final SourceInfo info;
  private final List<SourceAction> actions;
  private final CaptureListener listener;
  private final Consumer<RevocableCapture> onClose;
  private final AtomicReference<@Nullable Capture> capture;

  /** The API promises a capture one call at a time. */
  private final ReentrantLock lock = new ReentrantLock(true);

  /** Thumbnails have a lock of their own, so that a page turn never waits for one. */
  private final ReentrantLock thumbnailLock = new ReentrantLock(true);

  RevocableCapture(Capture opened, CaptureListener listener, Consumer<RevocableCapture> onClose) {
    this.listener = listener;
    this.onClose = onClose;
    capture = new AtomicReference<>(opened);
    try {
      info = Objects.requireNonNull(opened.info());
      actions = List.copyOf(opened.actions());
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Closes the capture. Completes once it is closed, or after a timeout. */
  CompletableFuture<?> revoke() {
    Capture open = capture.getAndSet(null);
    onClose.accept(this);
    listener.changed();
    if (open == null) {
      return CompletableFuture.completedFuture(null);
    }
    return ProviderCalls.attempt(
        () -> {
          thumbnailLock.lock();
          lock.lock();
          try {
            open.close();
          } finally {
            lock.unlock();
            thumbnailLock.unlock();
          }
        });
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public List<SourceAction> actions() {
    return actions;
  }

  @Override
  public Optional<Place> place() {
    return Optional.ofNullable(capture.get()).flatMap(Capture::place);
  }

  @Override
  public Optional<String> handle() {
    return Optional.ofNullable(capture.get()).flatMap(Capture::handle);
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    lock.lock();
    try {
      return open().grab();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Optional<String> whyNoPicture() {
    lock.lock();
    try {
      return Optional.ofNullable(capture.get()).flatMap(Capture::whyNoPicture);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void perform(String actionId) throws CaptureException {
    lock.lock();
    try {
      open().perform(actionId);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void turnTo(int page) throws CaptureException {
    lock.lock();
    try {
      open().turnTo(page);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Optional<Frame> thumbnail(int page, int maxWidth, int maxHeight) {
    thumbnailLock.lock();
    try {
      return Optional.ofNullable(capture.get())
          .flatMap(open -> open.thumbnail(page, maxWidth, maxHeight));
    } finally {
      thumbnailLock.unlock();
    }
  }

  /** Does not wait for the provider. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void close() {
    revoke();
  }

  private Capture open() throws CaptureException {
    Capture open = capture.get();
    if (open == null) {
      throw new CaptureException(REVOKED);
    }
    return open;
  }
}
