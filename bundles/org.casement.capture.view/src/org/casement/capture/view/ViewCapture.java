package org.casement.capture.view;

import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Captures a view by having it draw itself into an image, so windows that cover it are never seen.
 * It polls several times a second, because native controls do not tell SWT when they change.
 */
final class ViewCapture implements Capture {
  private static final int CHANGING_POLL_MILLIS = 50;
  private static final int IDLE_POLL_MILLIS = 200;

  private final SourceInfo info;
  private final MPart part;
  private final Display display;
  private final CaptureListener listener;
  private volatile @Nullable ImageData latest;
  private volatile @Nullable String endReason;
  private volatile boolean closed;

  ViewCapture(SourceInfo info, MPart part, Display display, CaptureListener listener) {
    this.info = info;
    this.part = part;
    this.display = display;
    this.listener = listener;
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    String reason = endReason;
    if (reason != null) {
      throw new CaptureException(reason);
    }
    return Optional.ofNullable(latest).map(Snapshots::toFrame);
  }

  @Override
  public void close() {
    closed = true;
  }

  /** Draws the view, reports any change, and schedules the next poll. Call it on the UI thread. */
  void poll() {
    if (!(part.getWidget() instanceof Control view) || view.isDisposed()) {
      endReason = "The shared view was closed; pick another source.";
      listener.changed();
      return;
    }
    // A hidden control draws nothing, so a view behind another tab is kept visible under that tab.
    if (view.getParent() instanceof CTabFolder tabs
        && tabs.getSelection() != null
        && tabs.getSelection().getControl() != view) {
      keepUnderneath(view, tabs);
    }
    if (!closed) {
      ImageData before = latest;
      ImageData now = draw(view);
      boolean same = Snapshots.isSame(before, now);
      if (!same) {
        latest = now;
        listener.changed();
      }
      display.timerExec(same ? IDLE_POLL_MILLIS : CHANGING_POLL_MILLIS, this::poll);
    }
  }

  /** Once the capture is closed, this hides the view again. */
  private void keepUnderneath(Control view, CTabFolder tabs) {
    if (view.getVisible() == closed) {
      view.moveBelow(null);
      view.setVisible(!closed);
    }
    view.setBounds(tabs.getClientArea());
  }

  private @Nullable ImageData draw(Control view) {
    Point size = view.getSize();
    if (size.x < 1 || size.y < 1 || !view.isVisible()) {
      return null;
    }
    var image = new Image(display, size.x, size.y);
    try {
      var gc = new GC(image);
      boolean drawn = view.print(gc);
      gc.dispose();
      return drawn ? image.getImageData(view.getMonitor().getZoom()) : null;
    } finally {
      image.dispose();
    }
  }
}
