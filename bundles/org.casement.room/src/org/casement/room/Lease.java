package org.casement.room;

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
import org.jspecify.annotations.Nullable;

/** An open capture that ends when its provider goes away, and then keeps nothing of it. */
final class Lease implements Capture {
  private static final String REVOKED =
      "The provider of this source was removed; pick another source.";

  private final SourceInfo info;
  private final List<SourceAction> actions;
  private final CaptureListener listener;
  private final Consumer<Lease> onClose;
  private final AtomicReference<@Nullable Capture> capture;

  /** A capture is promised one call at a time. */
  private final ReentrantLock turn = new ReentrantLock(true);

  Lease(Capture opened, CaptureListener listener, Consumer<Lease> onClose) {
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

  /** Completes once the capture is closed, or has had its time. */
  CompletableFuture<?> revoke() {
    Capture open = capture.getAndSet(null);
    onClose.accept(this);
    listener.changed();
    if (open == null) {
      return CompletableFuture.completedFuture(null);
    }
    return Workers.attempt(
        () -> {
          turn.lock();
          try {
            open.close();
          } finally {
            turn.unlock();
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
  public Optional<Frame> grab() throws CaptureException {
    turn.lock();
    try {
      return open().grab();
    } finally {
      turn.unlock();
    }
  }

  @Override
  public Optional<String> whyNoPicture() {
    turn.lock();
    try {
      return Optional.ofNullable(capture.get()).flatMap(Capture::whyNoPicture);
    } finally {
      turn.unlock();
    }
  }

  @Override
  public void perform(String actionId) throws CaptureException {
    turn.lock();
    try {
      open().perform(actionId);
    } finally {
      turn.unlock();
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
