package org.casement.workbench.widgets;

import java.util.Arrays;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.Shrinker;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Button;

/** Turns captured pixels into SWT's image data. */
public final class Images {
  private static final PaletteData RGB = new PaletteData(0xff0000, 0xff00, 0xff);

  private Images() {}

  static ImageData of(Frame frame) {
    return of(frame.width(), frame.height(), frame.pixels());
  }

  static ImageData of(Cursor.Shape shape) {
    ImageData data = of(shape.width(), shape.height(), shape.argb());
    data.alphaData = new byte[shape.width() * shape.height()];
    for (int i = 0; i < data.alphaData.length; i++) {
      data.alphaData[i] = (byte) (shape.argb()[i] >>> 24);
    }
    return data;
  }

  /** Cuts the frame to this size, or repeats its last column and row to fill it. */
  static ImageData padded(Frame frame, int width, int height) {
    var data = new ImageData(width, height, 24, RGB);
    for (int y = 0; y < height; y++) {
      int start = Math.min(y, frame.height() - 1) * frame.width();
      data.setPixels(0, y, Math.min(width, frame.width()), frame.pixels(), start);
      for (int x = frame.width(); x < width; x++) {
        data.setPixel(x, y, frame.pixels()[start + frame.width() - 1]);
      }
    }
    return data;
  }

  /** Replaces a button's image with the frame, fitted to a box of this size at any zoom. */
  public static void setThumbnail(Button button, Frame frame, int width, int height) {
    ImageDataProvider zoomed =
        zoom -> {
          int boxWidth = width * zoom / 100;
          int boxHeight = height * zoom / 100;
          return letterboxed(Shrinker.fit(frame, boxWidth, boxHeight), boxWidth, boxHeight);
        };
    Image old = button.getImage();
    button.setImage(new Image(button.getDisplay(), zoomed));
    if (old != null) {
      old.dispose();
    }
  }

  /** Centres the frame in a transparent box, so that all thumbnails have the same size. */
  private static ImageData letterboxed(Frame frame, int width, int height) {
    var data = new ImageData(width, height, 24, RGB);
    data.alphaData = new byte[width * height];
    int left = (width - frame.width()) / 2;
    int top = (height - frame.height()) / 2;
    for (int y = 0; y < frame.height(); y++) {
      data.setPixels(left, top + y, frame.width(), frame.pixels(), y * frame.width());
      int start = (top + y) * width + left;
      Arrays.fill(data.alphaData, start, start + frame.width(), (byte) 0xff);
    }
    return data;
  }

  private static ImageData of(int width, int height, int[] pixels) {
    var data = new ImageData(width, height, 24, RGB);
    data.setPixels(0, 0, width * height, pixels, 0);
    return data;
  }
}
