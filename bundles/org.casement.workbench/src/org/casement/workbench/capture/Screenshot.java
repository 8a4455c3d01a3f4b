package org.casement.workbench.capture;

import org.casement.capture.Rect;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/**
 * A picture of the part of the desktop in which a region can be shared. A region is worked out from
 * its share of the picture, so it is what the user saw there, whatever the monitors' scales.
 */
public final class Screenshot {
  private final Image image;

  /** What the picture shows, as the platform places windows: in pixels on Windows, else points. */
  private final Rect bounds;

  /** What the picture shows, in the coordinates of a region's id. */
  private final Rect pixels;

  public Screenshot(Display display) {
    int zoom = display.getPrimaryMonitor().getZoom();
    Rect points;
    if (WindowsPlaces.applyHere()) {
      bounds = WindowsPlaces.virtualScreen();
      pixels = bounds.shifted(-bounds.x(), -bounds.y());
      // SWT reads the whole desktop at the primary monitor's scale.
      points = Scale.of(100, zoom).apply(bounds);
    } else {
      // On macOS, a region can lie only on the first screen.
      boolean onlyFirst = SWT.getPlatform().equals("cocoa");
      bounds = rect(onlyFirst ? display.getPrimaryMonitor().getBounds() : display.getBounds());
      pixels = Scale.of(zoom, 100).apply(bounds);
      points = bounds;
    }
    image = new Image(display, points.width(), points.height());
    var gc = new GC(display);
    gc.copyArea(image, points.x(), points.y());
    gc.dispose();
  }

  /** Wayland lets no program read the screen unasked, or place a window over it. */
  public static boolean isPossible() {
    return System.getenv().getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  /** Puts a shell with no trim over what the picture shows. */
  public void cover(Shell shell) {
    if (WindowsPlaces.applyHere()) {
      WindowsPlaces.move(shell, bounds);
    } else {
      shell.setBounds(bounds.x(), bounds.y(), bounds.width(), bounds.height());
    }
  }

  /** Draws the picture so that it fills {@code canvas}. */
  public void draw(GC gc, Rectangle canvas) {
    Rectangle all = image.getBounds();
    gc.drawImage(
        image, 0, 0, all.width, all.height, canvas.x, canvas.y, canvas.width, canvas.height);
  }

  /** The region that {@code area} shows, where the picture fills {@code canvas}. */
  public Rect regionAt(Rectangle area, Rectangle canvas) {
    return new Scale(rect(canvas), pixels).apply(rect(area));
  }

  public void dispose() {
    image.dispose();
  }

  private static Rect rect(Rectangle area) {
    return new Rect(area.x, area.y, area.width, area.height);
  }
}
