package org.casement.platform.wayland.capture;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;

/**
 * Shows what the user picks in the portal's dialog. While they pick another monitor or window, the
 * present one stays.
 */
final class PortalCapture implements Capture, Cast.Listener {
  final Request request;
  final String handle = "portal " + UUID.randomUUID();

  private final Casts casts;
  private final CaptureListener listener;
  private volatile Cast current;
  private @Nullable Cast next;

  PortalCapture(Request request, Casts casts, CaptureListener listener) {
    this.request = request;
    this.casts = casts;
    this.listener = listener;
    current = casts.create(request, this);
  }

  Cast cast() {
    return current;
  }

  @Override
  public SourceInfo info() {
    return request.info();
  }

  @Override
  public Optional<String> handle() {
    return Optional.of(handle);
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    Cast candidate = next;
    if (candidate != null && candidate.hasEnded()) {
      dropNext();
    } else if (candidate != null && candidate.hasPicture()) {
      Cast replaced = current;
      current = candidate;
      next = null;
      replaced.close();
      cursorChanged(candidate);
    }
    return current.grab();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return Optional.of(current.whyNoPicture());
  }

  /** A stored choice, such as a trusted device's, is changed where it was made. */
  @Override
  public List<SourceAction> actions() {
    return request.key().isPresent()
        ? List.of()
        : List.of(new SourceAction("choose", "Choose Another…"));
  }

  @Override
  public void perform(String actionId) throws CaptureException {
    if (current.answered.isDone()) {
      dropNext();
      Cast candidate = casts.create(request, this);
      next = candidate;
      casts.start(request, candidate);
    }
  }

  @Override
  public void changed(Cast cast) {
    listener.changed();
  }

  @Override
  public void cursorChanged(Cast cast) {
    if (cast == current) {
      listener.cursorChanged(cast.cursor());
    }
  }

  @Override
  public void close() {
    dropNext();
    current.close();
    casts.closed(this);
  }

  private void dropNext() {
    if (next != null) {
      next.close();
      next = null;
    }
  }
}
