package org.casement.capture.view;

import java.util.Arrays;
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
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Has a view draw itself into an image, so that nothing that covers it is seen. Native controls do
 * not tell SWT when they change, so it looks several times a second.
 */
final class ViewCapture implements Capture {
  private static final int BUSY_MILLIS = 50;
  private static final int STILL_MILLIS = 200;

  private final SourceInfo info;
  private final MPart part;
  private final Display display;
  private final CaptureListener listener;
  private volatile @Nullable ImageData latest;
  private volatile @Nullable String endedBecause;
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
    String reason = endedBecause;
    if (reason != null) {
      throw new CaptureException(reason);
    }
    return Optional.ofNullable(latest).map(ViewCapture::toFrame);
  }

  @Override
  public void close() {
    closed = true;
  }

  /** On the UI thread. */
  void look() {
    if (!(part.getWidget() instanceof Control view) || view.isDisposed()) {
      endedBecause = "The shared view was closed; pick another source.";
      listener.changed();
      return;
    }
    // A hidden control draws nothing, so behind another tab it is kept visible, underneath.
    if (view.getParent() instanceof CTabFolder tabs
        && tabs.getSelection() != null
        && tabs.getSelection().getControl() != view) {
      keepUnderneath(view, tabs);
    }
    if (!closed) {
      ImageData before = latest;
      ImageData now = draw(view);
      boolean same = isSame(before, now);
      if (!same) {
        latest = now;
        listener.changed();
      }
      display.timerExec(same ? STILL_MILLIS : BUSY_MILLIS, this::look);
    }
  }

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

  private static Frame toFrame(ImageData image) {
    int[] pixels = new int[image.width * image.height];
    image.getPixels(0, 0, pixels.length, pixels, 0);
    PaletteData masks = image.palette;
    Arrays.setAll(
        pixels,
        i ->
            channel(pixels[i], masks.redMask) << 16
                | channel(pixels[i], masks.greenMask) << 8
                | channel(pixels[i], masks.blueMask));
    return new Frame(image.width, image.height, pixels);
  }

  private static int channel(int pixel, int mask) {
    return (pixel & mask) >>> Integer.numberOfTrailingZeros(mask);
  }

  private static boolean isSame(@Nullable ImageData a, @Nullable ImageData b) {
    if (a == null || b == null) {
      return a == b;
    }
    return a.width == b.width && Arrays.equals(a.data, b.data);
  }
}
